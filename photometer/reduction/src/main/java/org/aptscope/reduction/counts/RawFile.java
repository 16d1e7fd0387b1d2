package org.aptscope.reduction.counts;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;

/** A raw file: one row an integration. */
final class RawFile {
  static final Columns COLUMNS =
      Columns.of("start_utc", "seconds", "counts", "role")
          .optional("filter", "flags", "volts", "mount_ra_deg", "mount_dec_deg")
          .optional("object", "ra_deg", "dec_deg", "v", "b_v")
          .optional("reading", "round", "lat_deg", "lon_deg", "height_m", "simulated")
          .optional("offset_east_arcsec", "offset_north_arcsec", "sky_ratio", "gain")
          .appended();

  /** The role of a row that holds no counts, only flags for its whole round. */
  static final String WHOLE_ROUND = "round";

  private RawFile() {}

  /** With times no finer than the file's, so that a rebuilt measurement file is the same. */
  static Reading asStored(Reading reading) {
    List<Integration> integrations =
        reading.integrations().stream()
            .map(
                one ->
                    new Integration(
                        one.start().plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS),
                        one.duration().plusNanos(500).truncatedTo(ChronoUnit.MICROS),
                        one.counts()))
            .toList();
    return new Reading(
        reading.role(),
        reading.object(),
        reading.filter(),
        reading.volts(),
        reading.pointing(),
        integrations,
        reading.flags(),
        new ReadingPlace(
            reading.place().east(),
            reading.place().north(),
            Math.rint(reading.place().skyRatio() * 1e4) / 1e4),
        reading.gain());
  }

  static List<List<String>> rowsOfLastReading(Round round) {
    int number = round.readings().size();
    Reading reading = round.readings().get(number - 1);
    List<List<String>> rows = new ArrayList<>();
    for (Integration one : reading.integrations()) {
      List<String> row = new ArrayList<>();
      Collections.addAll(
          row,
          CommonCells.of(one.start()),
          Csv.number(one.seconds(), 6),
          Long.toString(one.counts()),
          reading.role().word(),
          reading.filter(),
          String.join(" ", reading.flags()),
          Csv.number(reading.volts(), 0));
      row.addAll(CommonCells.of(reading.pointing()));
      row.addAll(CommonCells.of(reading.object()));
      row.add(Integer.toString(number));
      rows.add(ended(row, round, reading.place(), reading.gain()));
    }
    return rows;
  }

  static List<String> rowOfFlags(Round round) {
    List<String> row = new ArrayList<>();
    Collections.addAll(
        row,
        CommonCells.of(round.start()),
        "",
        "",
        WHOLE_ROUND,
        "",
        String.join(" ", round.flags()));
    row.addAll(Collections.nCopies(COLUMNS.names().indexOf("round") - row.size(), ""));
    return ended(row, round, ReadingPlace.UNKNOWN, 0);
  }

  private static List<String> ended(
      List<String> row, Round round, ReadingPlace place, double gain) {
    row.add(CommonCells.of(round.start()));
    row.addAll(CommonCells.of(round.site()));
    row.add(CommonCells.of(round.simulated()));
    Collections.addAll(
        row,
        Csv.number(place.east(), 1),
        Csv.number(place.north(), 1),
        ReadingPlace.skyRatioCell(place.skyRatio()),
        CommonCells.gainCell(gain));
    return row;
  }
}
