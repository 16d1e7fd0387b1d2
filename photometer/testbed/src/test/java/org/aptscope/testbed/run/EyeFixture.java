package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.SequenceReport;
import org.aptscope.core.settings.Home;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.manual.ManualMount;
import org.aptscope.files.Columns;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Calibrations;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Quantity;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** An observer with a code and coefficients, at RZ Cas with the AAVSO's sequence in B and V. */
abstract class EyeFixture {
  @TempDir Path home;
  RecordedRig run;
  PlayedObserver observer;
  Programme programme;

  RigBuilder manual(String photometer) {
    return Rig.in(home)
        .otherMount(context -> new ManualMount())
        .set(PhotometerKind.URL, photometer)
        .set(FilterChanger.BY_HAND, photometer.equals("apt"));
  }

  void open(RigBuilder builder) throws IOException {
    Home files = Home.open(home);
    Programmes programmes = new Programmes(files);
    Programme listed = programmes.get(RecordedRig.STAR);
    programme =
        new Programme(
            brighter(listed.variable()),
            brighter(listed.comparison()),
            brighter(listed.check()),
            listed.sky(),
            null,
            List.of("B", "V"),
            Programme.Sequence.AAVSO,
            null,
            null);
    programmes.save(programme);
    new Observers(files).save(new Observer("Observer", "TST01", ""));
    // The simulator's filters are the standard ones.
    Calibrations.store(
        new DataFolder(home).calibrations(),
        Stream.of("B", "V")
            .map(
                filter ->
                    new Calibration(
                        LocalDate.of(2026, 12, 1),
                        Quantity.TRANSFORMATION,
                        filter,
                        0,
                        0.01,
                        "test",
                        true))
            .toList());
    run = new RecordedRig(builder);
    observer = new PlayedObserver(run);
  }

  /** An SSP-3 is for stars of about the fifth magnitude. */
  private static FieldObject brighter(FieldObject star) {
    return new FieldObject(
        star.name(), star.position(), star.offset(), star.magnitude() - 2, star.colour());
  }

  @AfterEach
  void close() {
    run.close();
  }

  Programme classic() {
    return new Programme(
        programme.variable(),
        programme.comparison(),
        programme.check(),
        programme.sky(),
        null,
        programme.filters(),
        Programme.Sequence.CLASSIC,
        null,
        null);
  }

  void observe() {
    run.perform(RunCommand.Start.of(RecordedRig.STAR));
  }

  void point(IcrsPosition place) {
    run.rig.simulator().carryOn(() -> place);
  }

  SequenceReport report() {
    assertThat(run.state().reports()).as(run.log()).hasSize(1);
    return run.state().reports().get(0);
  }

  List<SequenceReport.Cause> causes() {
    return report().problems().stream().map(SequenceReport.Problem::cause).toList();
  }

  Path rawFile() {
    return new DataFolder(home).raw(RecordedRig.STAR, LocalDate.of(2026, 12, 20));
  }

  /** The role and filter of each rejected reading in the raw file. */
  List<String> rejected() {
    return Table.read(
            rawFile(), Columns.of("role", "filter", "reading").optional("flags").further())
        .stream()
        .filter(row -> row.text("flags", "").contains(Flags.REJECTED))
        .map(row -> List.of(row.text("reading"), row.text("role") + " " + row.text("filter")))
        .distinct()
        .map(reading -> reading.get(1))
        .toList();
  }

  /** In the report, and in a later reduction of the measurement file. */
  void assertTrueMagnitudes(double tolerance) throws IOException {
    List<String[]> rows =
        Files.readAllLines(home.resolve("reports").resolve(report().file())).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(","))
            .toList();
    assertThat(rows).extracting(row -> row[4]).as(run.log()).containsExactlyInAnyOrder("B", "V");
    for (String[] row : rows) {
      assertThat(Double.parseDouble(row[2]))
          .as(row[4])
          .isCloseTo(truth(row[4], Double.parseDouble(row[1])), within(tolerance));
      assertThat(List.of(row[0], row[5], row[6], row[7]))
          .containsExactly("RZ Cas", "YES", "STD", "HD 16393");
    }
    List<LightCurve> later =
        run.rig.context().reducer().read(new DataFolder(home).measurements(RecordedRig.STAR));
    assertThat(later).hasSize(2);
    for (LightCurve curve : later) {
      assertThat(curve.good())
          .as("%s", curve.points())
          .singleElement()
          .satisfies(
              point ->
                  assertThat(point.magnitude())
                      .isCloseTo(truth(curve.filter(), point.jd()), within(tolerance)));
    }
  }

  private double truth(String filter, double jd) {
    PlacedStar star = run.rig.truth().star(RecordedRig.STAR);
    return run.rig.truth().magnitude(star, new JulianDate(jd).toInstant())
        + (filter.equals("B") ? star.colour() : 0);
  }
}
