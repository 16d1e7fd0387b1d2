package org.aptscope.app.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.catalogue.EclipsingBinary;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.report.MinimaExport;
import org.aptscope.reduction.report.MinimaExport.ExportedMinimum;
import org.jspecify.annotations.Nullable;

/**
 * One star's kept minima: the real ones, or the simulated if it has no others.
 *
 * @param columns for each of our columns, its title in the list
 * @param fit null if the star has no ephemeris
 * @param position null if it is not known
 */
record StarMinima(
    String star,
    List<Minima.Entry> entries,
    Map<String, String> columns,
    @Nullable EphemerisFit fit,
    @Nullable IcrsPosition position) {
  static StarMinima read(
      HomeResults home, String star, @Nullable Ephemeris listed, Consumer<String> warnings) {
    Minima list = new Minima(home.folder(), star, false).warnings(warnings);
    List<Minima.Entry> real = list.all();
    List<Minima.Entry> entries =
        real.isEmpty() ? new Minima(home.folder(), star, true).all() : real;
    EphemerisFit fit = listed == null ? null : EphemerisFit.of(listed, entries);
    if (fit != null) {
      fit.warnings().forEach(warning -> warnings.accept(star + ": " + warning));
    }
    IcrsPosition position =
        home.programme(star)
            .map(programme -> programme.variable().position())
            .or(() -> new StarCatalogue().find(star).map(Star::position))
            .or(() -> home.binary(star).map(EclipsingBinary::position))
            .orElse(null);
    return new StarMinima(star, entries, list.columns(), fit, position);
  }

  /** The stars that have a list of minima, by their programmes' names or else their files'. */
  static List<String> stars(HomeResults home) {
    Map<Path, String> named = new HashMap<>();
    if (Files.exists(home.path().resolve(Programmes.FILE))) {
      new Programmes(new Home(home.path()))
          .all()
          .forEach(
              programme -> named.put(home.folder().minima(programme.name()), programme.name()));
    }
    return home.folder().minimaFiles().stream()
        .map(
            file ->
                named.getOrDefault(
                    file,
                    String.valueOf(file.getFileName())
                        .replaceFirst("\\.csv$", "")
                        .replace('_', ' ')))
        .toList();
  }

  /** The function names an observer where the list does not. */
  List<ExportedMinimum> exported(Function<Minima.Entry, String> observer) {
    return MinimaExport.lines(star, entries, fit, position, observer);
  }
}
