package org.aptscope.reduction.counts;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.aptscope.astro.IcrsPosition;
import org.jspecify.annotations.Nullable;

/**
 * Integrations taken one after another on one object through one filter.
 *
 * @param volts the PMT's voltage, or NaN if unknown
 * @param pointing the position that the mount reported
 * @param gain an analogue photometer's amplifier setting; 0 for a pulse counter
 */
public record Reading(
    Role role,
    ObservedStar object,
    String filter,
    double volts,
    @Nullable IcrsPosition pointing,
    List<Integration> integrations,
    Set<String> flags,
    ReadingPlace place,
    double gain) {
  public Reading {
    if (integrations.isEmpty()) {
      throw new IllegalArgumentException("a reading needs an integration");
    }
    integrations = List.copyOf(integrations);
    flags = Flags.of(flags);
  }

  /** A pulse counter's, of whose place nothing more is known. */
  public Reading(
      Role role,
      ObservedStar object,
      String filter,
      double volts,
      @Nullable IcrsPosition pointing,
      List<Integration> integrations,
      Set<String> flags) {
    this(role, object, filter, volts, pointing, integrations, flags, ReadingPlace.UNKNOWN, 0);
  }

  public Instant start() {
    return integrations.get(0).start();
  }

  public boolean isRejected() {
    return flags.contains(Flags.REJECTED);
  }

  Reading withFlags(Set<String> others) {
    return new Reading(role, object, filter, volts, pointing, integrations, others, place, gain);
  }
}
