package org.aptscope.app.results;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Dates;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.programme.Names;
import org.aptscope.reduction.counts.Assumptions;
import org.aptscope.reduction.counts.CountsFile;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.StarList;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.EarlierNights;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a file of counts. */
final class CountsOptions {
  @Option(names = "--night", paramLabel = "DATE", description = "Only the night of this evening.")
  private @Nullable String night;

  @Option(
      names = "--filter",
      paramLabel = "NAME",
      description = "Only this filter; also the filter of a file that names none.")
  private @Nullable String filter;

  @Option(
      names = "--star",
      paramLabel = "NAME",
      description = "Only this variable; also the variable of a file that names none.")
  private @Nullable String star;

  @Option(names = "--comparison", paramLabel = "NAME", description = "Compare with this star.")
  private @Nullable String comparison;

  @Option(
      names = "--site",
      paramLabel = "LAT,LON,HEIGHT",
      description = "For a file that has no site (default: the home's location.csv).")
  private @Nullable String site;

  @Option(
      names = "--stars",
      paramLabel = "FILE",
      description = "Positions and magnitudes by name: a table, or an SSPDataq star list.")
  private List<Path> lists = new ArrayList<>();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "One integration, for a file that does not say (default: scope.csv, or 10).")
  private @Nullable Double seconds;

  @Option(
      names = "--integrations",
      paramLabel = "N",
      description = "In a reading, for a file that does not say (default: scope.csv, or 3).")
  private @Nullable Integer integrations;

  @Option(
      names = "--cloud-limit",
      paramLabel = "MAG",
      description = "The unsteadiness that counts as cloud (default: 0.02).")
  private @Nullable Double cloudLimit;

  @Option(
      names = "--aperture",
      paramLabel = "MM",
      description =
          "The telescope's, for the scintillation in the errors (default: telescope.aperture_mm).")
  private @Nullable Double aperture;

  @Option(
      names = "--keep",
      paramLabel = "FLAG",
      split = ",",
      description = "Use data that has this flag, such as doubtful-time.")
  private List<String> kept = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private final Set<String> warned = new HashSet<>();

  static LocalDate date(String text) {
    return LocalDate.ofInstant(Dates.parse(text), ZoneOffset.UTC);
  }

  /** Prints each warning once, even if it applies to many nights. */
  void warn(String warning) {
    if (warned.add(warning)) {
      PrintWriter err = command.commandLine().getErr();
      err.println("aptscope: warning: " + warning.replaceAll("\\p{Cc}", " "));
    }
  }

  @Nullable String filter() {
    return filter;
  }

  @Nullable String star() {
    return star;
  }

  @Nullable Double aperture() {
    return aperture;
  }

  boolean wantsFilter(String name) {
    return filter == null || filter.equalsIgnoreCase(name);
  }

  Reducer reducer(HomeResults homeResults, Path file) {
    Assumptions usual = homeResults.assumptions();
    String variable = Objects.requireNonNullElse(star, CountsFile.starOf(file));
    Site place = site != null ? Sites.parse(site) : homeResults.site().orElse(null);
    Reducer reducer =
        homeResults
            .reducer(aperture)
            .assuming(
                new Assumptions(
                    Objects.requireNonNullElse(star, ""),
                    Objects.requireNonNullElse(filter, ""),
                    Objects.requireNonNullElse(seconds, usual.seconds()),
                    Objects.requireNonNullElse(integrations, usual.integrations())))
            .site(
                place,
                site == null
                    ? "the site is taken from "
                        + (homeResults.servedSite() == null ? "location.csv" : "the running server")
                        + "; see --site"
                    : "")
            .stars(
                new KnownStars(homeResults, lists.stream().map(StarList::read).toList(), variable))
            .comparison(comparison)
            .keeping(kept)
            .night(night == null ? null : date(night))
            .warnings(this::warn);
    if (cloudLimit != null) {
      reducer.cloudLimit(cloudLimit);
    }
    return reducer;
  }

  /** From the user's lists, the home's programmes or the catalogue. */
  @Nullable IcrsPosition position(HomeResults homeResults, String name) {
    return new KnownStars(homeResults, lists.stream().map(StarList::read).toList(), name)
        .apply(ObservedStar.named(name))
        .position();
  }

  /** Those in the file, or in the star's measurement file if this is one of a home's raw files. */
  EarlierNights earlierNights(HomeResults homeResults, Path file, String variable) {
    boolean raw =
        file.toAbsolutePath()
            .normalize()
            .startsWith(homeResults.path().toAbsolutePath().normalize().resolve("raw"));
    Path nights = raw ? homeResults.folder().measurements(homeResults.spelling(variable)) : file;
    return EarlierNights.in(nights, reducer(homeResults, nights));
  }

  /** Gives the curves that the options ask for, and their warnings to the user. */
  void eachCurve(HomeResults homeResults, Path file, Consumer<LightCurve> action) {
    Set<String> passed = new HashSet<>();
    Set<String> taken = new HashSet<>();
    reducer(homeResults, file)
        .each(
            file,
            curve -> {
              String name = curve.variable().name();
              boolean wanted =
                  wantsFilter(curve.filter())
                      && (star == null
                          || Names.same(Names.withoutCommas(star), Names.withoutCommas(name)));
              (wanted ? taken : passed).add((name + " " + curve.filter()).strip());
              if (wanted) {
                curve.warnings().forEach(this::warn);
                if (curve.simulated()) {
                  warn("this is SIMULATED data");
                }
                action.accept(curve);
              }
            });
    if (taken.isEmpty()) {
      throw new BadInput(
          file.getFileName()
              + (passed.isEmpty()
                  ? " has no variable with a comparison star, so no light curve"
                  : " has no such curve; it has " + passed.stream().sorted().toList()));
    }
  }
}
