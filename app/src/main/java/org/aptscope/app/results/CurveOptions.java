package org.aptscope.app.results;

import java.util.Optional;
import java.util.OptionalDouble;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.curvefile.CurveFile;
import org.aptscope.reduction.curvefile.CurveUnit;
import org.aptscope.reduction.curvefile.TimeScale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code minimum} that say how to read a light curve. */
final class CurveOptions {
  @Option(names = "--flux", description = "A light curve holds fluxes.")
  private boolean flux;

  @Option(names = "--magnitudes", description = "A light curve holds magnitudes.")
  private boolean magnitudes;

  @Option(
      names = "--noise",
      paramLabel = "RMS",
      description = "The error of one point of a light curve (default: measured from the curve).")
  private @Nullable Double noise;

  @Option(
      names = "--time-scale",
      paramLabel = "NAME",
      description = "What a light curve's times are, such as HJD (default: as its header says).")
  private @Nullable String timeScale;

  @Option(
      names = "--time-column",
      paramLabel = "NAME|N",
      description = "A light curve's column of times, by its name or its number from 1.")
  private @Nullable String timeColumn;

  @Option(
      names = "--value-column",
      paramLabel = "NAME|N",
      description = "Its column of magnitudes or fluxes.")
  private @Nullable String valueColumn;

  void check() {
    if (flux && magnitudes) {
      throw new BadInput("give --flux or --magnitudes, not both");
    }
    if (noise != null && !(noise > 0)) {
      throw new BadInput("--noise must be more than 0");
    }
  }

  /** Naming a column says that the file is a light curve, whatever it looks like. */
  boolean namesColumns() {
    return timeColumn != null || valueColumn != null;
  }

  void refuseForCounts() {
    if (flux || noise != null || timeScale != null) {
      throw new BadInput("--flux, --noise and --time-scale are for light curves, not for counts");
    }
  }

  CurveFile.Selection selection(@Nullable String filter, double from, double to) {
    return new CurveFile.Selection(timeColumn, valueColumn, filter, from, to);
  }

  Optional<CurveUnit> unit() {
    return flux
        ? Optional.of(CurveUnit.FLUX)
        : magnitudes ? Optional.of(CurveUnit.MAGNITUDES) : Optional.empty();
  }

  OptionalDouble noise() {
    return noise == null ? OptionalDouble.empty() : OptionalDouble.of(noise);
  }

  /** One that is not known is only a label, and nothing is converted. */
  Optional<TimeScale> timeScale() {
    return Optional.ofNullable(timeScale)
        .map(name -> TimeScale.parse(name).orElse(new TimeScale(name, 0)));
  }
}
