package org.aptscope.core.run.round;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.reduction.counts.Role;

/**
 * Notices cloud too thin to hide a star: in a reading whose integrations disagree, or in a constant
 * star that is not as bright as it was.
 */
final class CloudFilter {
  // Magnitudes an airmass: a middling extinction, and enough doubt of it to cover U to I.
  private static final double EXTINCTION = 0.25;
  private static final double EXTINCTION_DOUBT = 0.3;
  // As fast as an eclipsing binary fades, as a fraction of its light each second.
  private static final double FASTEST_VARIABLE = 0.0003;
  private static final double SKY_WAVER = 0.15;
  private static final int STEADY_READINGS = 2;

  private record Source(Role role, String filter) {}

  private record Seen(Source source, Exposure exposure) {}

  private record Level(double magnitude, double error, double airmass) {}

  private final double limit;
  private final Map<Source, Level> clear = new HashMap<>();
  private final Map<Source, Deque<Level>> recent = new HashMap<>();
  private final List<Seen> constants = new ArrayList<>();
  private final Map<String, Double> skies = new HashMap<>();
  private boolean cloudy;

  /** The limit is in magnitudes. */
  CloudFilter(double limit) {
    this.limit = limit;
  }

  /** Takes in a reading; true if it wavers in itself. */
  boolean wavers(Role role, String filter, Exposure exposure) {
    boolean wavers = isUnsteady(role, exposure);
    if (role == Role.SKY) {
      skies.put(filter, exposure.rate());
    } else if (role != Role.VARIABLE) {
      constants.add(new Seen(new Source(role, filter), exposure));
      cloudy |= wavers;
    }
    return wavers;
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
        Level level = new Level(-2.5 * Math.log10(net), exposure.noise() / net, exposure.airmass());
        levels.put(seen.source, level);
        was |= !holds(seen.source, level) || net <= 3 * exposure.noise();
      }
    }
    if (!was) {
      clear.putAll(levels);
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
      return exposure.scatter() > Math.max(allowed, SKY_WAVER * exposure.rate());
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
    last.add(level);
    if (last.size() > STEADY_READINGS) {
      last.remove();
    }
    return holds;
  }

  private boolean agree(Level now, Level then) {
    double airmasses = now.airmass - then.airmass;
    return Math.abs(now.magnitude - then.magnitude - EXTINCTION * airmasses)
        <= Math.max(limit, 4 * Math.hypot(now.error, then.error))
            + EXTINCTION_DOUBT * Math.abs(airmasses);
  }
}
