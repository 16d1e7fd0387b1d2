package org.aptscope.core.mount;

/** A value for each axis. */
public record PerAxis<T>(T primary, T secondary) {
  public T get(Axis axis) {
    return axis == Axis.PRIMARY ? primary : secondary;
  }

  public PerAxis<T> with(Axis axis, T value) {
    return axis == Axis.PRIMARY ? new PerAxis<>(value, secondary) : new PerAxis<>(primary, value);
  }
}
