package org.aptscope.astro.names;

import java.util.Optional;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Body;
import org.aptscope.astro.Target;

/** From what a user types to a target: a body, a star's name, coordinates or orbital elements. */
public final class Resolver {
  private static final int LONGEST = 400;

  private final StarCatalogue stars = new StarCatalogue();
  private final Function<String, Optional<Target>> otherNames;

  /** One that knows only what is built in. */
  public Resolver() {
    this(name -> Optional.empty());
  }

  /** One that asks elsewhere, such as {@link Sesame}, for names that are not built in. */
  public Resolver(Function<String, Optional<Target>> otherNames) {
    this.otherNames = otherNames;
  }

  /** The target, or a {@link BadInput} that says why there is none. */
  public Target resolve(String text) {
    return find(text)
        .orElseThrow(
            () ->
                new BadInput(
                    "\""
                        + text.strip()
                        + "\" is not a known star or planet; give a name like Vega, alf Lyr,"
                        + " RZ Cas or HIP 13133, or coordinates like 02:48:55.5 +69:38:03"));
  }

  /** Empty for an unknown name. Faulty coordinates or elements are still a {@link BadInput}. */
  public Optional<Target> find(String text) {
    String typed = text.replaceAll("[\\h\\v]+", " ").strip();
    if (typed.isEmpty() || typed.length() > LONGEST) {
      throw new BadInput("a target is a name or coordinates, of 1 to " + LONGEST + " characters");
    }
    if (typed.contains("=")) {
      try {
        return Optional.of(Elements.parse(typed));
      } catch (BadInput notElements) {
        // A programme may have any name, such as "V1 = HD 5".
        return Optional.of(otherNames.apply(typed).orElseThrow(() -> notElements));
      }
    }
    return Body.named(typed)
        .map(Target.class::cast)
        .or(() -> Coordinates.parse(typed))
        .or(() -> stars.find(typed))
        .or(() -> otherNames.apply(typed));
  }
}
