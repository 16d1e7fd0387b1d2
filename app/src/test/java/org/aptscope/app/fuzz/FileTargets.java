package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aptscope.app.fuzz.TextTargets.SKY;
import static org.aptscope.app.fuzz.TextTargets.finite;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.ProgrammeImport;
import org.aptscope.core.handbox.Menu;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.pmt.VoltageFile;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.PepList;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.apt.ports.SerialTable;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.StarList;
import org.aptscope.reduction.curve.Calibrations;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.curvefile.CurveFile;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.curvefile.CurveUnit;
import org.aptscope.reduction.minimum.CurveTimer;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.Timing;
import org.aptscope.reduction.report.Export;
import org.aptscope.reduction.report.Submitter;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;

/** The files that people save, and those that aptscope reads back after a power cut. */
final class FileTargets {
  private interface Reader {
    void read(Home home, Path file) throws Exception;
  }

  private static final List<String> STATE_FILES = List.of("mount", "pointing", "position");

  private final Path scratch;

  FileTargets(Path scratch) {
    this.scratch = scratch;
  }

  List<FuzzTarget> all() {
    return List.of(
        new FuzzTarget("table", FileTargets::table),
        inHome("observers", Observers.FILE, (home, file) -> new Observers(home).all()),
        inHome(
            "location",
            Location.FILE,
            (home, file) -> TextTargets.site(Location.read(home).site())),
        inHome("objectlist", Programmes.FILE, (home, file) -> use(new Programmes(home).all())),
        inHome("serial", SerialTable.FILE, (home, file) -> SerialTable.read(home)),
        inHome("menu", Menu.FILE, (home, file) -> Menu.read(home)),
        inHome("scope", ScopeTable.FILE, (home, file) -> ScopeTable.read(home)),
        inHome("horizon", "horizon.csv", FileTargets::horizon),
        inHome("settings", "aptscope.toml", (home, file) -> AllSettings.in(home).read()),
        inHome(
            "scenario",
            "own.toml",
            (home, file) -> slew(Rig.in(home.folder()).scenario(file.toString()))),
        new FuzzTarget("state", this::state),
        inHome("measurements", "RZ_Cas.csv", FileTargets::counts),
        inHome("raw", "RZ_Cas.csv", FileTargets::counts),
        inHome("optec", "night.raw", FileTargets::counts),
        inHome("notebook", "night.csv", FileTargets::counts),
        inHome("curve", "curve.txt", FileTargets::curve),
        inHome("stars", "stars.csv", (home, file) -> StarList.read(file)),
        inHome("calibrations", "calibrations.csv", (home, file) -> Calibrations.read(file)),
        new FuzzTarget("minima", this::minima),
        new FuzzTarget(
            "pep",
            input -> use(PepList.read("list", new ByteArrayInputStream(input)).programmes())),
        new FuzzTarget(
            "import",
            input -> {
              Home home = Home.open(scratch.resolve("import"));
              Files.deleteIfExists(home.resolve(Programmes.FILE));
              Files.deleteIfExists(home.resolve(BinaryCatalogue.FILE));
              ProgrammeImport.of(home, "list", input, true, 50);
              use(new Programmes(home).all());
              BinaryCatalogue.of(home)
                  .all()
                  .forEach(star -> finite(star.ephemeris().uncertainty(2461395)));
            }),
        new FuzzTarget("psf", input -> VoltageFile.read("tube.psf", input).text()));
  }

  private FuzzTarget inHome(String name, String fileName, Reader reader) {
    return new FuzzTarget(
        name,
        input -> {
          Home home = Home.open(scratch.resolve(name));
          reader.read(home, Files.write(home.resolve(fileName), input));
        });
  }

  private static void table(byte[] input) throws Exception {
    Columns columns = Columns.of("name", "value").optional("on").further().appended();
    for (Row row : Table.open("table", new ByteArrayInputStream(input), columns).rows()) {
      FuzzTarget.passes(() -> row.yes("on"));
      finite(row.number("value"));
    }
  }

  private static void use(List<Programme> programmes) {
    programmes.forEach(
        programme -> programme.objects().forEach(object -> TextTargets.onSky(object.position())));
  }

  private static void horizon(Home home, Path file) {
    new MountLimits(home, Settings.DEFAULTS).obstacle(SKY, ObservedPosition.ofDegrees(30, 10));
  }

  /** The three files, with a tilde between each and the next. */
  private void state(byte[] input) throws IOException {
    Home home = Home.open(scratch.resolve("state"));
    String[] parts = (new String(input, ISO_8859_1) + "~~").split("~", -1);
    for (int i = 0; i < STATE_FILES.size(); i++) {
      Files.writeString(
          home.resolve("simulated-" + STATE_FILES.get(i) + ".state"), parts[i], ISO_8859_1);
    }
    slew(Rig.in(home.folder()).positionAsStored());
  }

  private static void slew(RigBuilder builder) throws IOException {
    try (Rig rig = builder.open()) {
      rig.submit(new MountCommand.Unpark());
      rig.submit(new MountCommand.Track(true));
      rig.submit(new MountCommand.Park());
      rig.pass(Duration.ofMillis(300));
      TextTargets.onSky(rig.snapshot().mount().pointing().icrs());
    }
  }

  private static void counts(Home home, Path file) throws Exception {
    List<LightCurve> curves = new Reducer(Calibrations.NONE).site(Location.CRAYFORD).read(file);
    curves.forEach(Minimum::find);
    for (Export.Format format : Export.Format.values()) {
      FuzzTarget.passes(
          () -> format.text(curves, new Submitter("ABC", "aptscope")).getBytes(UTF_8));
    }
  }

  private static void curve(Home home, Path file) {
    for (CurveSeries series : new CurveFile(file, CurveFile.Selection.ALL, w -> {}).series()) {
      CurveTimer timer = new CurveTimer(series);
      CurveUnit unit = timer.likelyUnit().orElse(CurveUnit.MAGNITUDES);
      for (Timing timing : timer.time(unit, OptionalDouble.empty()).timed()) {
        finite(timing.time() + timing.error());
      }
    }
  }

  private void minima(byte[] input) throws IOException {
    Minima minima = new Minima(new DataFolder(scratch.resolve("minima")), "RZ Cas", true);
    Files.createDirectories(minima.file().getParent());
    Files.write(minima.file(), input);
    finite(minima.improve(Ephemeris.catalogued(2456529.766, 1.1952503)).next(2461395.3));
  }
}
