package org.aptscope.drivers.indi;

import static org.aptscope.drivers.indi.TelescopeProperties.MOTIONS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.drivers.remote.RemoteSettings;
import org.jspecify.annotations.Nullable;

/** Jogs, at the nearest of the few speeds that an INDI mount has. Both axes share one speed. */
final class IndiJogs {
  /**
   * In multiples of the sidereal rate.
   *
   * @param most the fastest that it may be, for a rate with a name such as "Centering"
   */
  private record Rate(String element, double likely, double most) {}

  private static final String SLEW_RATE = "TELESCOPE_SLEW_RATE";
  private static final Pattern MULTIPLE = Pattern.compile("(?i)(\\d{1,5}(?:\\.\\d+)?) ?x");
  private static final double FASTEST_GUIDING = 4;

  private final Context context;
  private final IndiClient client;
  private final Set<Axis> jogging = EnumSet.noneOf(Axis.class);
  private volatile List<Rate> rates = List.of();
  // The most that the speed in use may be. It stays when the faster of two jogs ends.
  private volatile double mostInUse;
  private @Nullable String ownersRate;

  IndiJogs(Context context, IndiClient client) {
    this.context = context;
    this.client = client;
  }

  Angle top() {
    return Angle.ofDegrees(context.settings().get(RemoteSettings.SLEW_RATE));
  }

  private static double multiple(Angle rate) {
    return Math.abs(rate.radians()) / Sky.SIDEREAL_RATE.radians();
  }

  /** The elements' names are only their numbers; their labels may give their speeds. */
  void readRates() {
    Map<String, IndiVector.Element> elements =
        new LinkedHashMap<>(
            client
                .find(SLEW_RATE)
                .filter(IndiVector::writable)
                .map(IndiVector::elements)
                .orElse(Map.of()));
    elements.keySet().removeIf(name -> name.contains("CUSTOM"));
    double top = multiple(top());
    List<Rate> found = new ArrayList<>();
    elements.forEach(
        (name, element) -> {
          Matcher label = MULTIPLE.matcher(element.label().strip());
          if (label.matches() && Double.parseDouble(label.group(1)) > 0) {
            double stated = Double.parseDouble(label.group(1));
            found.add(new Rate(name, stated, stated));
          } else {
            // They are listed slowest first.
            double likely = Math.pow(top, found.size() / Math.max(1.0, elements.size() - 1));
            found.add(
                new Rate(
                    name, likely, found.isEmpty() && elements.size() > 1 ? FASTEST_GUIDING : top));
          }
        });
    rates = List.copyOf(found);
  }

  private Optional<Rate> nearest(double wanted) {
    return rates.stream()
        .min(Comparator.comparingDouble(rate -> Math.abs(Math.log(rate.likely / wanted))));
  }

  /** For any thread. */
  PerAxis<Angle> fastest(PerAxis<Angle> asked) {
    double wanted = Math.max(multiple(asked.primary()), multiple(asked.secondary()));
    Angle most =
        nearest(wanted)
            .map(rate -> Sky.SIDEREAL_RATE.times(Math.max(rate.most, mostInUse)))
            .orElse(top());
    return new PerAxis<>(
        most.times(Math.signum(asked.primary().radians())),
        most.times(Math.signum(asked.secondary().radians())));
  }

  boolean isJogging(Axis axis) {
    return jogging.contains(axis);
  }

  void start(Axis axis, Angle rate) throws IOException {
    if (isJogging(axis)) {
      // Not every driver changes the speed or the direction of a jog that is under way.
      stop(axis);
    }
    Optional<Rate> nearest = nearest(multiple(rate));
    if (nearest.isPresent()) {
      if (ownersRate == null) {
        ownersRate = client.get(SLEW_RATE).chosen().orElse(null);
      }
      mostInUse =
          Math.max(
              nearest.get().most,
              jogging.stream().anyMatch(other -> other != axis) ? mostInUse : 0);
      IndiClient.Answer answer = client.choose(SLEW_RATE, nearest.get().element);
      if (!answer.vector().isOn(nearest.get().element) || answer.was(IndiVector.State.ALERT)) {
        throw answer.refusal("its driver has not taken the speed");
      }
    }
    jogging.add(axis);
    IndiClient.Answer answer =
        client.choose(MOTIONS.get(axis), "MOTION_" + Direction.of(axis, rate.radians()));
    if (answer.vector().chosen().isEmpty() || answer.vector().state() == IndiVector.State.ALERT) {
      throw answer.refusal("its driver has not started it");
    }
  }

  private void stop(Axis axis) throws IOException {
    if (client.get(MOTIONS.get(axis)).chosen().isPresent()) {
      IndiClient.Answer answer = client.switchOff(MOTIONS.get(axis));
      if (answer.vector().chosen().isPresent() || answer.was(IndiVector.State.ALERT)) {
        throw answer.refusal("its driver has not ended it");
      }
    }
  }

  void end(Axis axis) throws IOException {
    jogging.remove(axis);
    stop(axis);
    if (jogging.isEmpty()) {
      mostInUse = 0;
    }
    // Some mounts make their gotos at this speed too.
    if (jogging.isEmpty() && ownersRate != null) {
      client.choose(SLEW_RATE, ownersRate);
      ownersRate = null;
    }
  }
}
