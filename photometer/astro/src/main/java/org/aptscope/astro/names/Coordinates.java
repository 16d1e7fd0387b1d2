package org.aptscope.astro.names;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.FixedTarget;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.Target;
import org.aptscope.astro.text.Positions;

/** Two coordinates, with the name of their frame before or after them unless it is the ICRS. */
final class Coordinates {
  private static final String FRAME =
      "(?<frame>icrs|fk[45]|[jb]\\d{4}(?:\\.\\d*)?|galactic|supergalactic|apparent|jnow|hadec|azalt)";
  private static final Pattern LEADING =
      Pattern.compile("(?i)" + FRAME + "[\\h:]+(?<pair>[^a-z].*)");
  private static final Pattern TRAILING =
      Pattern.compile("(?i)(?<pair>[^a-z].*?)\\h+\\(?" + FRAME + "\\)?");
  private static final Pattern UNITS =
      Pattern.compile("(?i)hours?|hrs?|deg(rees?)?|r(ad(ians?)?)?|min|sec|[hdmsne]");

  /** Letters that are no unit make a name of "61 Cyg" and "3C 273". */
  private static final Pattern LETTER = Pattern.compile("[A-Za-z]");

  /** A place that needs the time and site to be put among the stars. */
  private record OfDate(String name, Function<SkyView, IcrsPosition> conversion, boolean moves)
      implements Target {
    @Override
    public IcrsPosition place(SkyView view) {
      return conversion.apply(view);
    }
  }

  private Coordinates() {}

  /** Empty if the text does not look like coordinates at all. */
  static Optional<Target> parse(String text) {
    for (Pattern form : new Pattern[] {LEADING, TRAILING}) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        return Optional.of(
            inFrame(text, parts.group("frame").toLowerCase(Locale.ROOT), parts.group("pair")));
      }
    }
    boolean numeric =
        !Character.isLetter(text.charAt(0))
            && !LETTER.matcher(UNITS.matcher(text).replaceAll("")).find()
            && !text.matches("(?i)\\d+,? ?[a-z]{3}");
    return numeric ? Optional.of(inFrame(text, "icrs", text)) : Optional.empty();
  }

  private static Target inFrame(String name, String frame, String pair) {
    return switch (frame) {
      case "galactic" -> new FixedTarget(name, Positions.parseGalactic(pair).icrs());
      case "supergalactic" -> new FixedTarget(name, Positions.parseSupergalactic(pair).icrs());
      case "apparent", "jnow" -> {
        ApparentPosition place = Positions.parseApparent(pair);
        yield new OfDate(name, view -> view.icrsOfGeocentric(place), false);
      }
      case "hadec" -> {
        ObservedPosition place = Positions.parseObserved(pair);
        yield new OfDate(name, view -> view.airless().icrs(place), true);
      }
      case "azalt" -> {
        HorizonPosition place = Positions.parseHorizon(pair);
        yield new OfDate(name, view -> view.icrs(view.site().observed(place)), true);
      }
      default -> new FixedTarget(name, Positions.parse(pair, Equinox.parse(frame)));
    };
  }
}
