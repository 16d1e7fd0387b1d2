package org.aptscope.core.run.round;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.core.device.Count;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.curve.Haze;
import org.aptscope.reduction.curve.ScintillationFactor;
import org.aptscope.reduction.curve.SlowDimming;

/**
 * Notices cloud too thin to hide a star: in a reading whose integrations disagree, or in a constant
 * star that is not as bright as it was. It tells cloud from the night's scintillation, from a burst
 * of interference and from slow dimming.
 */
final class CloudFilter {
  // Magnitudes an airmass: a middling extinction, and enough doubt of it to cover U to I.
  private static final double EXTINCTION = 0.25;
  private static final double EXTINCTION_DOUBT = 0.3;
  // As fast as an eclipsing binary fades, as a fraction of its light each second.
  private static final double FASTEST_VARIABLE = 0.0003;
  private static final double SKY_WAVER = 0.15;
  private static final int STEADY_READINGS = 2;
  private static final int READINGS_REMEMBERED = 60;
  private static final double SCINTILLATION_UNTIL_KNOWN = 2;
  private static final int CHANGES_FOR_TREND = 7;
  private static final double LONGEST_TREND_HOURS = 0.1;
  private static final double SPIKE_SIGMAS = 3.5;

  private record Source(Role role, String filter) {}

  private record Seen(Source source, Exposure exposure) {}

  private record Level(double magnitude, double error, double airmass, double hours) {
    /** In magnitudes, beyond what a middling extinction explains. */
    double fadedSince(Level then) {
      return magnitude - then.magnitude - EXTINCTION * (airmass - then.airmass);
    }
  }

  private final double limit;
  private final Map<Source, Level> clear = new HashMap<>();
  private final Map<Source, Deque<Level>> recent = new HashMap<>();
  private final List<Seen> constants = new ArrayList<>();
  private final Map<String, Double> skies = new HashMap<>();
  private final ScintillationFactor scintillation = new ScintillationFactor(READINGS_REMEMBERED);
  private final Deque<Double> changes = new ArrayDeque<>();
  private final Deque<Double> flickers = new ArrayDeque<>();
  private final Map<Source, Level> first = new HashMap<>();
  private boolean cloudy;

  /** The limit is in magnitudes. */
  CloudFilter(double limit) {
    this.limit = limit;
  }

  /** In units of Young's formula. */
  double learntScintillation() {
    return scintillation.value();
  }

  /** Generous at first, so that a turbulent night does not begin with false alarms. */
  private double scintillationFactor() {
    return scintillation.isKnown() ? scintillation.value() : SCINTILLATION_UNTIL_KNOWN;
  }

  /** The one integration that stands far above the others, if those agree. */
  Optional<Count> spike(Role role, Exposure exposure) {
    if (exposure.counts().size() < 3) {
      return Optional.empty();
    }
    List<Count> others = new ArrayList<>(exposure.counts());
    Count highest = Collections.max(others, Comparator.comparingDouble(Count::rate));
    others.remove(highest);
    Exposure rest = exposure.with(others).twinkling(scintillationFactor());
    double own = role == Role.VARIABLE ? FASTEST_VARIABLE * exposure.seconds() / 2 * rest.net() : 0;
    double each = rest.noise() * Math.sqrt(others.size());
    boolean high =
        highest.rate() - rest.rate() > SPIKE_SIGMAS * Math.hypot(each, rest.noise()) + own;
    return high && rest.scatter() < 2.5 * each + own ? Optional.of(highest) : Optional.empty();
  }

  /** How far the constant stars have faded in clear rounds, in magnitudes. */
  double faded() {
    return first.entrySet().stream()
        .mapToDouble(
            entry -> {
              Level now = clear.getOrDefault(entry.getKey(), entry.getValue());
              return now.fadedSince(entry.getValue())
                  - EXTINCTION_DOUBT * Math.abs(now.airmass - entry.getValue().airmass);
            })
        .min()
        .orElse(0);
  }

  /** Takes in a reading; true if it wavers in itself. */
  boolean wavers(Role role, String filter, Exposure byYoung) {
    Exposure exposure = byYoung.twinkling(scintillationFactor());
    boolean wavers = isUnsteady(role, exposure);
    if (role != Role.SKY) {
      learnScintillation(byYoung);
    }
    if (role == Role.SKY) {
      skies.put(filter, exposure.rate());
    } else if (role != Role.VARIABLE) {
      constants.add(new Seen(new Source(role, filter), exposure));
      cloudy |= wavers;
    }
    return wavers;
  }

  private void learnScintillation(Exposure exposure) {
    double seconds = exposure.seconds() / exposure.counts().size();
    scintillation.add(
        exposure.counts().size(),
        exposure.scatter(),
        Math.sqrt(exposure.photometer().variance(exposure.rate(), seconds)),
        exposure.scintillation() * exposure.net() / Math.sqrt(seconds));
  }

  /** Ends a round; true if its constant stars, less its own sky, showed cloud. */
  boolean endRound() {
    Map<Source, Level> levels = new HashMap<>();
    boolean was = cloudy;
    for (Seen seen : constants) {
      Double sky = skies.get(seen.source.filter);
      if (sky != null) {
        Exposure exposure = seen.exposure.against(sky);
        double net = Math.max(exposure.net(), exposure.noise());
        Level level =
            new Level(
                -2.5 * Math.log10(net),
                exposure.noise() / net,
                exposure.airmass(),
                (double) exposure.counts().get(0).start().toEpochMilli() / 3.6e6);
        levels.put(seen.source, level);
        was |= !holds(seen.source, level) || net <= 3 * exposure.noise();
      }
    }
    if (!was) {
      clear.putAll(levels);
      levels.forEach(first::putIfAbsent);
    }
    constants.clear();
    skies.clear();
    cloudy = false;
    return was;
  }

  private boolean isUnsteady(Role role, Exposure exposure) {
    int freedom = exposure.counts().size() - 1;
    if (freedom == 0) {
      return false;
    }
    double seconds = exposure.seconds() / (freedom + 1);
    double noise = exposure.noise() * Math.sqrt(freedom + 1);
    // Chance alone passes this in about one reading of a thousand.
    double allowed = noise * Math.sqrt(1 + 6 / Math.sqrt(2.0 * freedom) + 6.0 / freedom);
    if (role == Role.SKY) {
      return !exposure.isAnalogue()
          && exposure.scatter() > Math.max(allowed, SKY_WAVER * exposure.rate());
    }
    double net = exposure.net();
    double own = role == Role.VARIABLE ? FASTEST_VARIABLE * seconds * (freedom + 1) / 3 * net : 0;
    return exposure.scatter() > Math.hypot(Math.max(allowed, limit * net), own);
  }

  /** As in the last clear round or, since haze may have come to stay, as in the last few. */
  private boolean holds(Source source, Level level) {
    Level before = clear.get(source);
    Deque<Level> last = recent.computeIfAbsent(source, any -> new ArrayDeque<>());
    boolean holds =
        before == null
            || agree(level, before)
            || (last.size() == STEADY_READINGS && last.stream().allMatch(old -> agree(level, old)));
    if (!last.isEmpty()) {
      changes.add(level.fadedSince(last.getLast()) / (level.hours - last.getLast().hours));
      flickers.add(level.fadedSince(last.getLast()));
    }
    if (flickers.size() > READINGS_REMEMBERED) {
      flickers.remove();
    }
    if (changes.size() > CHANGES_FOR_TREND) {
      changes.remove();
    }
    last.add(level);
    if (last.size() > STEADY_READINGS) {
      last.remove();
    }
    return holds;
  }

  private boolean agree(Level now, Level then) {
    double faded = now.fadedSince(then);
    double haze = Haze.allowance(flickers.stream().mapToDouble(each -> each).toArray());
    double hours = Math.min(now.hours - then.hours, LONGEST_TREND_HOURS);
    double trend = hours * SlowDimming.rate(changes.stream().mapToDouble(each -> each).toArray());
    return Math.min(Math.abs(faded), Math.abs(faded - trend))
        <= Math.max(Math.max(limit, haze), 4 * Math.hypot(now.error, then.error))
            + EXTINCTION_DOUBT * Math.abs(now.airmass - then.airmass);
  }
}
