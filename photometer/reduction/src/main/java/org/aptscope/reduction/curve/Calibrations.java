package org.aptscope.reduction.curve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Dates;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** Dated coefficients, oldest entry first, and the rules for which of them a night uses. */
public record Calibrations(List<Calibration> all) {
  public static final Calibrations NONE = new Calibrations(List.of());

  private static final Columns COLUMNS =
      Columns.of("night", "quantity", "filter", "value")
          .optional("error", "source", "simulated")
          .alias("night", "date")
          .appended();

  /** A lowland site on a clear night. Even a rough figure is nearer the truth than none. */
  private static final Map<String, Double> USUAL_EXTINCTION =
      Map.of("U", 0.55, "B", 0.35, "V", 0.25, "R", 0.15, "I", 0.10);

  public Calibrations {
    all = List.copyOf(all);
  }

  /** None if there is no such file. */
  public static Calibrations read(Path file) {
    return Files.exists(file)
        ? new Calibrations(Table.read(file, COLUMNS).stream().map(Calibrations::of).toList())
        : NONE;
  }

  private static Calibration of(Row row) {
    Quantity quantity = row.parse("quantity", Quantity::parse);
    if (!quantity.allows(row.number("value"))) {
      throw row.error(impossible(quantity, row.text("value")));
    }
    return new Calibration(
        row.parse("night", Calibrations::date),
        quantity,
        row.text("filter", ""),
        row.number("value"),
        row.optionalNumber("error").orElse(Double.NaN),
        row.text("source", ""),
        row.yes("simulated"));
  }

  private static LocalDate date(String text) {
    if (text.matches("\\d{5}")) {
      throw new BadInput(text + " may be a spreadsheet's day number; write it like 2026-02-28");
    }
    return LocalDate.ofInstant(Dates.parse(text), ZoneOffset.UTC);
  }

  private static String impossible(Quantity quantity, String value) {
    return value + " cannot be a value of " + quantity.word() + "; check its sign and unit";
  }

  public static void store(Path file, List<Calibration> calibrations) {
    List<List<String>> rows = new ArrayList<>();
    for (Calibration one : calibrations) {
      if (!one.quantity().allows(one.value())) {
        throw new BadInput(impossible(one.quantity(), String.valueOf(one.value())));
      }
      int decimals = one.quantity().isDeadTime() ? 2 : 4;
      rows.add(
          List.of(
              // The Z stops a spreadsheet from saving the date again as day/month or month/day.
              one.night() + "Z",
              one.quantity().word(),
              one.filter(),
              Csv.number(one.value(), decimals),
              Csv.number(one.error(), decimals),
              one.source(),
              one.simulated() ? "yes" : "no"));
    }
    Csv.append(file, COLUMNS, rows);
  }

  /** Simulated calibrations serve simulated data, and real ones real data. */
  Coefficients on(LocalDate night, String filter, boolean simulated) {
    List<Calibration> newest = new ArrayList<>(all);
    newest.removeIf(one -> one.simulated() != simulated);
    Collections.reverse(newest);
    Optional<Calibration> dead = nearest(newest, night, one -> one.quantity().isDeadTime());
    newest.removeIf(one -> !one.filter().equalsIgnoreCase(filter));
    List<Calibration> extinctions =
        newest.stream().filter(one -> one.quantity() == Quantity.EXTINCTION).toList();
    // Extinction changes from night to night, so the median of other nights is used, not the
    // nearest night.
    double usual =
        extinctions.isEmpty()
            ? USUAL_EXTINCTION.getOrDefault(filter.toUpperCase(Locale.ROOT), 0.25)
            : Median.of(extinctions.stream().mapToDouble(Calibration::value).toArray());
    return new Coefficients(
        dead.map(Calibration::value).orElse(0.0) * 1e-9,
        dead.filter(one -> one.quantity() == Quantity.EXTENDING_DEAD_TIME).isPresent(),
        nearest(extinctions, night, one -> one.night().equals(night))
            .map(Calibration::value)
            .orElse(usual),
        !extinctions.isEmpty(),
        value(newest, night, Quantity.SECOND_ORDER).orElse(0.0),
        value(newest, night, Quantity.TRANSFORMATION).orElse(Double.NaN));
  }

  private static Optional<Double> value(List<Calibration> list, LocalDate night, Quantity what) {
    return nearest(list, night, one -> one.quantity() == what).map(Calibration::value);
  }

  private static Optional<Calibration> nearest(
      List<Calibration> list, LocalDate night, Predicate<Calibration> test) {
    return list.stream()
        .filter(test)
        .min(Comparator.comparingLong(c -> Math.abs(c.night().toEpochDay() - night.toEpochDay())));
  }
}
