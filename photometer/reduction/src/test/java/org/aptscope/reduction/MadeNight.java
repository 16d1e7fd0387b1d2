package org.aptscope.reduction;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.reduction.counts.Integration;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.counts.Round;

/**
 * Counts worked forward from known magnitudes, for the reduction to work back. Times are minutes.
 */
public final class MadeNight {
  public static final Site SITE = Site.ofDegrees(51.44, 0.17, 40);
  public static final Instant DUSK = Instant.parse("2026-12-20T21:00:00Z");
  public static final ObservedStar VARIABLE =
      ObservedStar.of("RZ Cas", IcrsPosition.ofDegrees(42.23129, 69.63428), 6.18, 0.15);
  public static final ObservedStar COMPARISON =
      ObservedStar.of("HD 16393", IcrsPosition.ofDegrees(40.40375, 69.70964), 7.61, 0.02);
  public static final ObservedStar CHECK =
      ObservedStar.of("HD 17929", IcrsPosition.ofDegrees(44.20354, 68.83594), 7.83, 0.24);
  private static final Sky SKY = new Sky(SITE, Atmosphere.STANDARD);
  private static final Map<List<Object>, Double> AIRMASSES = new HashMap<>();

  public ObservedStar variable = VARIABLE;
  public ObservedStar comparison = COMPARISON;
  public ObservedStar check = CHECK;
  public String sequence = "VCKS";
  public List<String> filters = List.of("V");
  public DoubleUnaryOperator fading = minute -> 0;
  public DoubleUnaryOperator cloud = minute -> 0;
  public DoubleUnaryOperator sky = minute -> 300;
  public double rateAtSeven = 10_000;
  public double extinction = 0.25;
  public double secondOrderInB;
  public double transformation;
  public double deadTime;
  public boolean noisy;
  public boolean simulated;
  public Instant now = DUSK;
  public final Random random = new Random(1);

  /** A V-shaped eclipse with a rounded bottom, about four hours wide. */
  public static DoubleUnaryOperator eclipseAt(double middle) {
    return minute ->
        1.5
            * Math.exp(-Math.hypot((minute - middle) / 35, 0.3) + 0.3)
            * Math.exp(-Math.pow((minute - middle) / 100, 4));
  }

  public List<Round> rounds(int count) {
    List<Round> rounds = new ArrayList<>();
    while (rounds.size() < count) {
      List<Reading> readings = new ArrayList<>();
      for (char letter : sequence.toCharArray()) {
        now = now.plusSeconds(8);
        filters.forEach(f -> readings.add(reading(Role.values()["VCKS".indexOf(letter)], f)));
      }
      rounds.add(new Round(SITE, readings, Set.of(), simulated));
    }
    return rounds;
  }

  public void record(Recorder recorder, int count) {
    for (Round round : rounds(count)) {
      round.readings().forEach(recorder::record);
      recorder.endRound(Set.of());
    }
  }

  public Reading reading(Role role, String filter) {
    ObservedStar star =
        List.of(variable, comparison, check, ObservedStar.named("sky")).get(role.ordinal());
    List<Integration> integrations = new ArrayList<>();
    double airmass =
        role == Role.SKY
            ? 1
            : AIRMASSES.computeIfAbsent(
                List.of(now, star),
                key -> SKY.at(now.plusSeconds(15)).horizon(star.position()).airmass());
    for (int i = 0; i < 3; i++) {
      double minute = Duration.between(DUSK, now.plusSeconds(5)).toMillis() / 60e3;
      double light = role == Role.SKY ? 0 : light(star, role, filter, minute, airmass);
      if (noisy) {
        light *= 1 + 0.0026 * Math.pow(airmass, 1.75) * random.nextGaussian();
      }
      double rate = light + sky.applyAsDouble(minute);
      double counts = 10 * rate / (1 + rate * deadTime);
      counts += noisy ? Math.sqrt(counts) * random.nextGaussian() : 0;
      integrations.add(new Integration(now, Duration.ofSeconds(10), Math.round(counts)));
      now = now.plusSeconds(10);
    }
    return new Reading(role, star, filter, 950, star.position(), integrations, Set.of());
  }

  private double light(ObservedStar star, Role role, String filter, double minute, double airmass) {
    double k = filter.equals("B") ? extinction + 0.1 + secondOrderInB * star.colour() : extinction;
    double magnitude =
        star.magnitude(filter)
            + (role == Role.VARIABLE ? fading.applyAsDouble(minute) : 0)
            + cloud.applyAsDouble(minute)
            + k * airmass
            - transformation * star.colour();
    return rateAtSeven * Math.pow(10, -0.4 * (magnitude - 7));
  }
}
