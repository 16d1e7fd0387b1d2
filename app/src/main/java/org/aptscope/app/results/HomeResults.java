package org.aptscope.app.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.cli.FollowedServer;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.Site;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.EclipsingBinary;
import org.aptscope.core.plan.MinimumCheck;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Scope;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.settings.TelescopeSettings;
import org.aptscope.files.ContinuedTable;
import org.aptscope.reduction.counts.Assumptions;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.MinimumReview;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/**
 * The settings and calibrations of a home that affect results. It creates no files, and the home
 * need not exist.
 *
 * @param servedSite where the home's running server says it is, or null if none is followed
 */
record HomeResults(Path path, @Nullable Site servedSite) {
  HomeResults(Path path) {
    this(path, null);
  }

  /** The running server's home if there is one to follow, and otherwise the real telescope's. */
  static HomeResults of(ServerOption source) {
    return new HomeResults(source.home(), source.server().map(FollowedServer::site).orElse(null));
  }

  /**
   * As {@link #of(HomeOption, Path)}. A simulation's calibrations are not for a file from
   * elsewhere, so its server is then followed only if its home is named.
   */
  static HomeResults of(ServerOption source, Path file) {
    Path owner = owner(file).filter(folder -> !source.homeOption().isGiven()).orElse(null);
    source.server(
        found ->
            owner == null
                ? !found.simulated() || source.homeOption().isGiven()
                : found.home().equals(owner));
    if (source.readableHome().isEmpty()) {
      HomeResults own = of(source.homeOption(), file);
      source.note("the server's home cannot be read here, so " + own.path + " is used");
      return own;
    }
    HomeResults followed = of(source);
    return owner == null || owner.equals(followed.path) ? followed : new HomeResults(owner);
  }

  /** Without {@code --home}, a file that lies in a home is reduced with that home's settings. */
  static HomeResults of(HomeOption home, Path file) {
    return new HomeResults(owner(file).filter(folder -> !home.isGiven()).orElseGet(home::path));
  }

  private static Optional<Path> owner(Path file) {
    return Optional.ofNullable(file.toAbsolutePath().normalize().getParent())
        .map(Path::getParent)
        .filter(folder -> Files.exists(folder.resolve(Programmes.FILE)));
  }

  SiteTime siteTime() {
    return SiteSettings.siteTime(AllSettings.storedIn(path));
  }

  DataFolder folder() {
    return new DataFolder(path);
  }

  /** Whether a file is among the home's own measurements or raw counts. */
  boolean holds(Path file) {
    return Stream.of("measurements", "raw")
        .map(kind -> path.resolve(kind).toAbsolutePath().normalize())
        .anyMatch(file.toAbsolutePath().normalize()::startsWith);
  }

  private boolean has(String name) {
    return Files.exists(path.resolve(name));
  }

  Optional<Site> site() {
    if (servedSite != null) {
      return Optional.of(servedSite);
    }
    try {
      return has(Location.FILE)
          ? Optional.of(Location.read(new Home(path)).site())
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Assumptions assumptions() {
    if (!has(ScopeTable.FILE)) {
      return Assumptions.USUAL;
    }
    try {
      Scope scope = ScopeTable.read(new Home(path));
      return new Assumptions("", "", scope.integration().toNanos() / 1e9, scope.integrations());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With the home's calibrations, and its aperture unless another is given. */
  Reducer reducer(@Nullable Double apertureMillimetres) {
    return Reducer.of(folder())
        .aperture(
            apertureMillimetres == null
                ? AllSettings.storedIn(path).get(TelescopeSettings.APERTURE)
                : apertureMillimetres);
  }

  List<Observer> observers() {
    return has(Observers.FILE) ? new Observers(new Home(path)).all() : List.of();
  }

  Optional<Programme> programme(String variable) {
    return has(Programmes.FILE) ? new Programmes(new Home(path)).find(variable) : Optional.empty();
  }

  MinimumReview review(String variable, boolean simulated) {
    return MinimumCheck.of(
        new Home(path),
        variable,
        programme(variable).orElse(null),
        new Minima(folder(), spelling(variable), simulated).all());
  }

  /** The programme's, or for a star that has no programme the catalogue's. */
  Optional<Ephemeris> ephemeris(String variable) {
    Optional<Programme> own = programme(variable);
    return own.isPresent()
        ? own.get().ephemeris()
        : binary(variable).map(EclipsingBinary::ephemeris);
  }

  /**
   * The name under which a star's files are kept, however it was typed. Before it has a programme
   * or any data, that is the catalogue's spelling: an AAVSO file's SW LAC is SW Lac.
   */
  String spelling(String variable) {
    return programme(variable)
        .map(Programme::name)
        .or(() -> folder().hasDataOf(variable) ? Optional.empty() : catalogueSpelling(variable))
        .orElse(variable);
  }

  private static Optional<String> catalogueSpelling(String variable) {
    return BinaryCatalogue.builtIn()
        .find(variable)
        .map(EclipsingBinary::name)
        .filter(name -> ObservedStar.sameName(name, Names.withoutCommas(variable)));
  }

  /** Of the catalogue, with what this home has imported. */
  Optional<EclipsingBinary> binary(String name) {
    return BinaryCatalogue.of(new Home(path)).find(name);
  }

  boolean hasDataOf(String variable) {
    String star = spelling(variable);
    return ContinuedTable.exists(folder().measurements(star))
        || ContinuedTable.exists(folder().minima(star));
  }

  static ObservedStar star(FieldObject object) {
    return ObservedStar.of(
        object.name(),
        object.position(),
        Objects.requireNonNullElse(object.magnitude(), Double.NaN),
        Objects.requireNonNullElse(object.colour(), Double.NaN));
  }
}
