package org.aptscope.reduction.report;

import static org.aptscope.files.Csv.number;

import java.util.List;
import java.util.function.Consumer;
import org.aptscope.files.Csv;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;

/** Every point, the flagged ones included. */
final class CsvExport implements Export {
  private final Consumer<String> lines;

  CsvExport(Consumer<String> lines) {
    this.lines = lines;
    lines.accept(
        "jd_utc,mag,error,delta_mag,hjd_utc,bjd_tdb,filter,airmass,check_minus_comp,sky_rate,flags,"
            + "night,star,comparison,transformed,simulated");
  }

  @Override
  public void accept(LightCurve curve) {
    for (Point point : curve.points()) {
      lines.accept(
          Csv.line(
              List.of(
                  number(point.jd(), 6),
                  number(point.magnitude(), 4),
                  number(point.error(), 4),
                  number(point.difference(), 4),
                  number(point.hjd(), 6),
                  number(point.bjd(), 6),
                  curve.filter(),
                  number(point.airmass(), 4),
                  number(point.check(), 4),
                  number(point.sky(), 1),
                  String.join(" ", point.flags()),
                  curve.night().toString(),
                  curve.variable().name(),
                  curve.comparison().name(),
                  curve.transformed() ? "yes" : "no",
                  curve.simulated() ? "SIMULATED" : "no")));
    }
  }
}
