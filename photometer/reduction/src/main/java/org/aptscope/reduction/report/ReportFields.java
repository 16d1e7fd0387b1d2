package org.aptscope.reduction.report;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.LightCurve;

/** Checks the fields of reports that are submitted, which have no quoting and only ASCII. */
final class ReportFields {
  /**
   * The spellings of the variable star catalogues, from alpha to omega (the 18th is final sigma).
   */
  private static final List<String> GREEK =
      List.of(
          "alf bet gam del eps zet eta tet iot kap lam miu niu ksi omi pi rho sig sig tau ups phi khi psi ome"
              .split(" "));

  private static final Set<String> BANDS =
      Set.of(
          "U B V R I J H K TG TB TR CV CR SZ SU SG SR SI STU STV STB STY STHBW STHBN MA MB MI ZS Y HA HAC"
              .split(" "));

  private ReportFields() {}

  static String text(String field, String value, int longest, String cure) {
    StringBuilder ascii = new StringBuilder();
    for (char c : Normalizer.normalize(value.strip(), Normalizer.Form.NFKD).toCharArray()) {
      if (c >= '\u03B1' && c <= '\u03C9') {
        ascii.append(GREEK.get(c - '\u03B1'));
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        ascii.append(c);
      }
    }
    // A comma would end the field.
    String text = ascii.toString().replaceAll("\\s*,[\\s,]*", " ").strip();
    String fault =
        text.isEmpty()
            ? "is empty"
            : text.length() > longest
                ? "is longer than " + longest + " characters"
                : !text.matches("[ -~&&[^|\"]]+") || !Csv.safe(text).equals(text)
                    ? "has a character that the report cannot hold"
                    : "";
    if (!fault.isEmpty()) {
      throw new BadInput(field + " \"" + Csv.safe(value) + "\" " + fault + "; " + cure);
    }
    return text;
  }

  /** With as many of the wanted decimals as fit; "na" for NaN. */
  static String number(String field, double value, int decimals, int longest) {
    for (int shown = decimals; shown > 0; shown--) {
      String text = Csv.number(value, shown);
      if (text.length() <= longest) {
        return text.isEmpty() ? "na" : text;
      }
    }
    throw new BadInput(field + " " + value + " is too large for the report; flag that round");
  }

  static String band(LightCurve curve) {
    String filter = curve.filter().toUpperCase(Locale.ROOT);
    if (ObservedStar.isUnfiltered(filter)) {
      return "CV";
    }
    if (filter.isEmpty()) {
      throw new BadInput("the file does not name its filter; give it with --filter");
    }
    if (!BANDS.contains(filter)) {
      throw new BadInput(
          "the filter \"" + curve.filter() + "\" is not a standard band; choose one with --filter");
    }
    return filter;
  }

  static BadInput nothingToReport() {
    return new BadInput("every point is flagged, so there is nothing to report; see --format csv");
  }
}
