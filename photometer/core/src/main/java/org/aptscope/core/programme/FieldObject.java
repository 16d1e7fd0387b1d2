package org.aptscope.core.programme;

import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.core.mount.Steps;
import org.jspecify.annotations.Nullable;

/**
 * One of a programme's four places.
 *
 * @param offset the steps to it from the object before (to the variable, from the sky), as the
 *     original learnt them; zero if they are not known
 * @param magnitude V, for the variable at its brightest; null if unknown, and for the sky
 * @param colour B-V, or null
 */
public record FieldObject(
    String name,
    IcrsPosition position,
    Steps offset,
    @Nullable Double magnitude,
    @Nullable Double colour) {
  public FieldObject {
    name = Names.checked(name);
    Programme.within("V", magnitude, -2, 25);
    Programme.within("B-V", colour, -1, 6);
  }

  public static FieldObject of(Star star) {
    return new FieldObject(
        star.name(),
        star.position(),
        Steps.NONE,
        star.magnitude(),
        star.colour().isPresent() ? Double.valueOf(star.colour().getAsDouble()) : null);
  }

  public FieldObject withOffset(Steps steps) {
    return new FieldObject(name, position, steps, magnitude, colour);
  }
}
