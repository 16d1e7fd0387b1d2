package org.aptscope.astro;

/** A plane angle. */
public record Angle(double radians) implements Comparable<Angle> {
  public static final Angle ZERO = new Angle(0);
  private static final double TURN = 2 * Math.PI;

  public static Angle ofRadians(double radians) {
    return new Angle(radians);
  }

  public static Angle ofDegrees(double degrees) {
    return new Angle(Math.toRadians(degrees));
  }

  public static Angle ofHours(double hours) {
    return ofDegrees(hours * 15);
  }

  public static Angle ofArcseconds(double arcseconds) {
    return ofDegrees(arcseconds / 3600);
  }

  public double degrees() {
    return Math.toDegrees(radians);
  }

  public double hours() {
    return degrees() / 15;
  }

  public double arcseconds() {
    return degrees() * 3600;
  }

  public double arcminutes() {
    return degrees() * 60;
  }

  public Angle plus(Angle other) {
    return new Angle(radians + other.radians);
  }

  public Angle minus(Angle other) {
    return new Angle(radians - other.radians);
  }

  public Angle times(double factor) {
    return new Angle(radians * factor);
  }

  public Angle dividedBy(double divisor) {
    return new Angle(radians / divisor);
  }

  /** The remainder, with the sign of the period. */
  public Angle modulo(Angle period) {
    return new Angle(radians - period.radians * Math.floor(radians / period.radians));
  }

  public double sin() {
    return Math.sin(radians);
  }

  public double cos() {
    return Math.cos(radians);
  }

  /** The same direction, from 0 up to but not including a whole turn. */
  public Angle positive() {
    double wrapped = radians - TURN * Math.floor(radians / TURN);
    return new Angle(wrapped < TURN && wrapped > 0 ? wrapped : 0);
  }

  /** The same direction, within half a turn of zero. */
  public Angle signed() {
    return new Angle(Math.IEEEremainder(radians, TURN));
  }

  @Override
  public int compareTo(Angle other) {
    return Double.compare(radians, other.radians);
  }
}
