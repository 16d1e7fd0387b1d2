package org.aptscope.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.simulator.PlacedStar;
import org.jspecify.annotations.Nullable;

/** Puts the stars of the observer's programmes into the simulated sky. */
final class ProgrammeStars implements Supplier<List<PlacedStar>> {
  private static final double UNKNOWN_MAGNITUDE = 8;

  private final Home home;
  private final Duration late;
  private final List<PlacedStar> unlisted;
  private long readVersion = -1;
  private List<PlacedStar> stars = List.of();

  /** Eclipses come {@code late} after their ephemerides. */
  ProgrammeStars(Home home, Duration late, List<PlacedStar> unlisted) {
    this.unlisted = unlisted;
    this.home = home;
    this.late = late;
  }

  @Override
  public synchronized List<PlacedStar> get() {
    long version = version();
    if (version != readVersion) {
      readVersion = version;
      try {
        List<Programme> programmes = new Programmes(home).all();
        // Variables first, so that one which is also another's check star keeps its eclipses.
        stars =
            Stream.concat(
                    programmes.stream()
                        .map(programme -> place(programme.variable(), programme.eclipses())),
                    programmes.stream()
                        .flatMap(
                            programme ->
                                Stream.of(
                                    place(programme.comparison(), null),
                                    place(programme.check(), null))))
                .toList();
      } catch (BadInput | UncheckedIOException e) {
        // The sky stays as it was; whoever uses the list next reports what is wrong with it.
      }
    }
    return Stream.concat(stars.stream(), unlisted.stream()).toList();
  }

  /** A number that changes when the list is saved; 0 while there is none. */
  private long version() {
    Path file = home.resolve(Programmes.FILE);
    try {
      return Files.getLastModifiedTime(file).toMillis() + Files.size(file);
    } catch (IOException e) {
      return 0;
    }
  }

  private PlacedStar place(FieldObject object, @Nullable Eclipses eclipses) {
    double magnitude =
        Objects.requireNonNullElseGet(
            object.magnitude(),
            () ->
                new StarCatalogue()
                    .near(object.position(), Angle.ofArcseconds(20)).stream()
                        .mapToDouble(Star::magnitude)
                        .min()
                        .orElse(UNKNOWN_MAGNITUDE));
    PlacedStar.Binary binary =
        eclipses == null
            ? null
            : new PlacedStar.Binary(
                eclipses.epochHjd() + late.toMillis() / 86_400e3,
                eclipses.periodDays(),
                eclipses.primaryMagnitude() - magnitude,
                Objects.requireNonNullElse(eclipses.secondaryMagnitude(), magnitude) - magnitude,
                Objects.requireNonNullElse(eclipses.fraction(), 0.5),
                Objects.requireNonNullElse(eclipses.secondaryPhase(), 0.5));
    return new PlacedStar(
        object.name(),
        object.position(),
        magnitude,
        Objects.requireNonNullElse(object.colour(), 0.5),
        binary);
  }
}
