package org.aptscope.core.wheel;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;

/**
 * The filter wheel at one moment. Slots count from 1.
 *
 * @param slot the one in the light path, or 0 while turning or unknown
 * @param wanted the one last asked for
 * @param byHand whether it has no motor
 * @param awaitingHand whether the observer has been asked to turn the wheel and confirm it
 */
public record WheelState(
    List<String> names,
    int slot,
    int wanted,
    boolean byHand,
    boolean awaitingHand,
    boolean jammed) {
  /** What a refusal calls it. */
  public static final String DEVICE = "filter wheel";

  public WheelState {
    names = List.copyOf(names);
  }

  /** The filter in the light path, if that is known. */
  public Optional<String> filter() {
    return slot == 0 ? Optional.empty() : Optional.of(names.get(slot - 1));
  }

  /** The slot of the filter with this name, in any letter case. Throws {@link Refused} if none. */
  public int slotOf(String name) {
    return IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(name.strip()))
            .findFirst()
            .orElseThrow(
                () ->
                    new Refused(
                        Refusal.INVALID_VALUE,
                        "no filter is called \""
                            + name
                            + "\"; scope.csv names "
                            + String.join(", ", names)))
        + 1;
  }
}
