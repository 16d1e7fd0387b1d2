package org.aptscope.drivers;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** The photometers that {@code photometer.url} can name. */
public enum PhotometerKind {
  /** The APT's own, with its high voltage and filter wheel, on the PD board. */
  APT,
  NONE;

  public static final Setting<String> URL =
      Setting.text(
              "photometer.url",
              "apt",
              "The photometer: \"apt\" for the one on the PD board, or \"none\" to use aptscope only for the mount. --photometer overrides it.")
          .parsedBy(PhotometerKind::chosen);

  /** The one that the settings choose. Throws {@link BadInput} if they name no kind. */
  public static PhotometerKind chosen(Settings settings) {
    String url = settings.get(URL).strip();
    return Arrays.stream(values())
        .filter(kind -> kind.name().equalsIgnoreCase(url))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "\""
                        + url
                        + "\" is not a photometer; --photometer and "
                        + URL.key()
                        + " take "
                        + Arrays.stream(values())
                            .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining(" or "))));
  }
}
