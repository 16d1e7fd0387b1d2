package org.aptscope.core.run.commission;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Event;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * All that one commissioning found. It is published as an event when the procedure has ended.
 *
 * @param skipped why each quantity that has no result was not measured
 * @param notes what the observer should know or do, in whole sentences
 * @param worm null unless a periodic error was asked for, and is large enough to correct
 */
public record CommissionReport(
    Instant time,
    String star,
    Map<Measurand, Estimate> results,
    Map<Measurand, String> skipped,
    List<String> notes,
    PinholePicture picture,
    List<SettingChange<?>> changes,
    @Nullable WormCurve worm,
    LastCentring end)
    implements Event {
  /**
   * Where the procedure left the telescope, by which the position survives a change of the steps.
   *
   * @param place as the telescope truly pointed then
   * @param counts the motors' counts if an axis is reversed, and the mount was therefore stopped
   */
  public record LastCentring(
      IcrsPosition star, ObservedPosition place, PierSide side, @Nullable PerAxis<Double> counts) {}

  public CommissionReport {
    results = Collections.unmodifiableMap(new TreeMap<>(results));
    skipped = Collections.unmodifiableMap(new TreeMap<>(skipped));
    notes = List.copyOf(notes);
    changes = List.copyOf(changes);
  }

  /** Throws {@link IllegalArgumentException} if it was skipped. */
  public Estimate result(Measurand quantity) {
    Estimate result = results.get(quantity);
    if (result == null) {
      throw new IllegalArgumentException(quantity.label() + ": " + skipped.get(quantity));
    }
    return result;
  }

  /** These settings with every proposed change. */
  public Settings appliedTo(Settings settings) {
    Settings changed = settings;
    for (SettingChange<?> change : changes) {
      changed = change.appliedTo(changed);
    }
    return changed;
  }

  /** Each result and its error, as the figures of an outcome. */
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    results.forEach(
        (quantity, result) -> {
          figures.put(quantity.key(), result.value());
          figures.put(quantity.key() + "_error", result.error());
        });
    return figures;
  }
}
