package org.aptscope.reduction.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.LightTime;
import org.aptscope.files.Csv;
import org.aptscope.reduction.minimum.CountedMinimum;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;
import org.jspecify.annotations.Nullable;

/** Times of minimum as others want them: a table for a journal, or the BAV's MiniMax file. */
public final class MinimaExport {
  /**
   * One line of either.
   *
   * @param bjd on TDB, or NaN
   * @param kind null if it is in doubt
   * @param observer "" if unknown
   */
  public record ExportedMinimum(
      String star, Minima.Entry entry, double bjd, Minima.@Nullable Kind kind, String observer) {}

  public static final String BAV_UNCONFIRMED =
      "the MiniMax layout is unconfirmed, and its field for the detector is left empty; ask the BAV to check the first file that you send";

  private static final Pattern DESIGNATION = Pattern.compile("(.+) ([A-Z][A-Za-z]{2})");
  private static final Pattern BAV_CODE = Pattern.compile("[A-Z]{2,5}");

  private MinimaExport() {}

  /**
   * Each with its kind, unless that is in doubt, and its BJD.
   *
   * @param fit of these very entries, if the star has an ephemeris
   * @param observer names one where the list does not
   */
  public static List<ExportedMinimum> lines(
      String star,
      List<Minima.Entry> entries,
      @Nullable EphemerisFit fit,
      @Nullable IcrsPosition position,
      Function<Minima.Entry, String> observer) {
    List<ExportedMinimum> lines = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Minima.Entry entry = entries.get(i);
      CountedMinimum counted = fit == null ? null : fit.minima().get(i);
      Minima.Kind kind =
          counted == null || counted.basis() == CountedMinimum.Basis.DOUBTFUL
              ? entry.details().kind()
              : counted.kind();
      String listed = entry.details().observer();
      lines.add(
          new ExportedMinimum(
              star,
              entry,
              bjd(entry, position),
              kind,
              listed.isEmpty() ? observer.apply(entry) : listed));
    }
    return lines;
  }

  private static double bjd(Minima.Entry entry, @Nullable IcrsPosition position) {
    if (Double.isFinite(entry.bjd()) || position == null) {
      return entry.bjd();
    }
    LightTime lightTime = new LightTime(position);
    return lightTime.bjdTdb(lightTime.timeOfHjd(entry.hjd()));
  }

  /** Comma-separated. An error that the list did not state stays empty. */
  public static String journal(List<ExportedMinimum> minima) {
    StringBuilder text =
        new StringBuilder("star,hjd_utc,bjd_tdb,error_d,kind,filter,method,observer,source\n");
    for (ExportedMinimum one : minima) {
      Minima.Entry entry = one.entry;
      text.append(
              Csv.line(
                  List.of(
                      one.star,
                      Csv.number(entry.hjd(), 6),
                      Csv.number(one.bjd, 6),
                      error(entry),
                      one.kind == null ? "" : one.kind.word(),
                      entry.filter(),
                      entry.details().method(),
                      one.observer,
                      entry.simulated() ? "SIMULATED" : entry.source())))
          .append('\n');
    }
    return text.toString();
  }

  /** Sixteen fields a line, of which those whose meaning is not known stay empty. */
  public static String bav(List<ExportedMinimum> minima, String telescope) {
    StringBuilder text =
        new StringBuilder(
            "#Type=BAVMiniMax\n#Delim=;\n#Note=Unconfirmed layout, written by aptscope from photoelectric or imported timings\n");
    for (ExportedMinimum one : minima) {
      Minima.Entry entry = one.entry;
      Matcher name = DESIGNATION.matcher(one.star);
      if (entry.simulated()) {
        throw new BadInput(
            "the minima of " + one.star + " are simulated, and must not be reported");
      }
      if (!name.matches()) {
        throw new BadInput(
            "\""
                + one.star
                + "\" does not end in a constellation, which MiniMax needs; rename the programme, as RZ Cas is named");
      }
      String code = one.observer.strip().toUpperCase(Locale.ROOT);
      if (!BAV_CODE.matcher(code).matches()) {
        throw new BadInput(
            (code.isEmpty()
                    ? "the report needs an observer code"
                    : "\"" + Csv.safe(one.observer) + "\" is not an observer code")
                + "; give the letters that the BAV issued, with --observer");
      }
      int points = entry.details().points();
      text.append(
              String.join(
                  ";",
                  name.group(2),
                  field("the star", name.group(1)),
                  "min",
                  "",
                  Csv.number(entry.hjd(), 5),
                  error(entry),
                  "",
                  "",
                  "",
                  "",
                  field("the telescope", telescope),
                  entry.filter().isEmpty() ? "" : field("the filter", entry.filter()),
                  points == 0 ? "" : Integer.toString(points),
                  code,
                  "",
                  ""))
          .append('\n');
    }
    return text.toString();
  }

  private static String error(Minima.Entry entry) {
    return entry.details().errorStated() ? Csv.number(entry.error(), 6) : "";
  }

  private static String field(String what, String value) {
    if (value.contains(";")) {
      throw new BadInput(
          what
              + " \""
              + Csv.safe(value)
              + "\" has a semicolon, which the report cannot hold; take it out");
    }
    return ReportFields.text(what, value, 80, "change it");
  }
}
