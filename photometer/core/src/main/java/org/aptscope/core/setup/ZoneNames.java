package org.aptscope.core.setup;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;

/** Time zones as people type them. */
public final class ZoneNames {
  private static final int SUGGESTIONS = 3;
  private static final double LEAST_LIKENESS = 0.5;
  private static final Pattern OFFSET =
      Pattern.compile("(?i)(UTC|GMT)? ?([-+])(\\d{1,2})(?::(\\d\\d))?");

  private ZoneNames() {}

  /**
   * Reads a zone's name in any case, its city alone, or an offset such as UTC+10. A refusal
   * suggests names that are spelt alike, and the zones near the site.
   */
  public static ZoneId parse(String typed, Site site) {
    String key = key(typed);
    List<String> names = ZoneId.getAvailableZoneIds().stream().sorted().toList();
    return offset(typed.strip())
        .or(() -> names.stream().filter(name -> key(name).equals(key)).findFirst().map(ZoneId::of))
        .or(() -> ofCity(key, names))
        .orElseThrow(() -> refusal(typed, names, site));
  }

  private static Optional<ZoneId> offset(String typed) {
    Matcher parts = OFFSET.matcher(typed);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int sign = parts.group(2).equals("-") ? -1 : 1;
    try {
      return Optional.of(
          ZoneId.ofOffset(
              "UTC",
              ZoneOffset.ofHoursMinutes(
                  sign * Integer.parseInt(parts.group(3)),
                  sign * Integer.parseInt(Objects.requireNonNullElse(parts.group(4), "0")))));
    } catch (DateTimeException outOfRange) {
      return Optional.empty();
    }
  }

  /** Eastern, Central and the like are zones of several countries, and so name none. */
  private static Optional<ZoneId> ofCity(String key, List<String> names) {
    List<ZoneId> zones =
        names.stream()
            .filter(
                name ->
                    !name.matches(
                        "(US|Canada|Brazil|Chile|Mexico|Etc|SystemV)/.*|Australia/(North|South|West|Victoria)"))
            .filter(name -> key(city(name)).equals(key))
            .map(ZoneId::of)
            .toList();
    return zones.stream().map(ZoneId::getRules).distinct().count() == 1
        ? Optional.of(zones.get(0))
        : Optional.empty();
  }

  private static BadInput refusal(String typed, List<String> names, Site site) {
    Set<String> pairs = letterPairs(city(typed));
    List<String> alike =
        names.stream()
            .filter(
                name ->
                    name.contains("/")
                        && !name.matches("(Etc|SystemV)/.*")
                        && likeness(pairs, name) >= LEAST_LIKENESS)
            .sorted(Comparator.comparingDouble(name -> -likeness(pairs, name)))
            .limit(SUGGESTIONS)
            .toList();
    return new BadInput(
        "\""
            + typed.strip()
            + "\" is not a time zone; "
            + (alike.isEmpty() ? "" : "did you mean " + String.join(" or ", alike) + "? Otherwise ")
            + "name the zone by its chief city. The nearest to the site are "
            + String.join(", ", ZoneCities.nearest(site)));
  }

  /** Dice's coefficient, which forgives letters that are dropped, doubled or exchanged. */
  private static double likeness(Set<String> typed, String name) {
    Set<String> own = letterPairs(city(name));
    return 2.0 * own.stream().filter(typed::contains).count() / (own.size() + typed.size());
  }

  private static Set<String> letterPairs(String word) {
    String padded = " " + key(word) + " ";
    return IntStream.range(1, padded.length())
        .mapToObj(
            i ->
                ""
                    + (char) Math.min(padded.charAt(i - 1), padded.charAt(i))
                    + (char) Math.max(padded.charAt(i - 1), padded.charAt(i)))
        .collect(Collectors.toSet());
  }

  private static String city(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_\\p{M}]", "");
  }
}
