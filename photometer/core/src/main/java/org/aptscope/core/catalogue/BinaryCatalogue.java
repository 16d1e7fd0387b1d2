package org.aptscope.core.catalogue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.ComparisonStars;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Csv;
import org.aptscope.files.Table;
import org.jspecify.annotations.Nullable;

/**
 * The eclipsing binaries that one home knows: those that are built in, and over them those of its
 * {@code elements.csv}, as that was when this was made. Immutable.
 */
public final class BinaryCatalogue {
  public static final String FILE = "elements.csv";

  /** BV and BW Dra, which both eclipse, are 16 arcseconds apart. */
  private static final Angle SAME_PLACE = Angle.ofArcseconds(8);

  /** A name is believed unless the position is further off than this. */
  static final Angle SAME_NAME = Angle.ofArcseconds(120);

  private static final class BuiltIn {
    static final BinaryCatalogue CATALOGUE =
        new BinaryCatalogue(
            BinaryTable.read(
                Table.open(
                    "binaries.csv",
                    Objects.requireNonNull(
                        BinaryCatalogue.class.getResourceAsStream("binaries.csv")),
                    BinaryTable.COLUMNS),
                EclipsingBinary.Source.BUILT_IN));
  }

  private final Map<String, EclipsingBinary> stars = new LinkedHashMap<>();

  private BinaryCatalogue(List<EclipsingBinary> laterOverEarlier) {
    laterOverEarlier.forEach(star -> stars.put(Names.key(star.name()), star));
  }

  public static BinaryCatalogue builtIn() {
    return BuiltIn.CATALOGUE;
  }

  /** It creates no files, and the home need not exist. */
  public static BinaryCatalogue of(Home home) {
    Path file = home.resolve(FILE);
    return Files.exists(file)
        ? builtIn()
            .with(
                BinaryTable.read(
                    Table.open(file, BinaryTable.COLUMNS), EclipsingBinary.Source.IMPORTED))
        : builtIn();
  }

  BinaryCatalogue with(List<EclipsingBinary> newer) {
    return new BinaryCatalogue(Stream.concat(stars.values().stream(), newer.stream()).toList());
  }

  void saveImported(Home home) {
    Csv.replace(
        home.resolve(FILE),
        "Elements that 'aptscope programme import' has added to the catalogue. Delete this file to forget them.",
        BinaryTable.COLUMNS.names(),
        stars.values().stream()
            .filter(star -> star.source() == EclipsingBinary.Source.IMPORTED)
            .map(BinaryTable::cells)
            .toList());
  }

  public List<EclipsingBinary> all() {
    return List.copyOf(stars.values());
  }

  /** By any name that the star catalogue knows, such as Algol, or by its name here. */
  public Optional<EclipsingBinary> find(String name) {
    Optional<Star> star = new StarCatalogue().find(name);
    return star.isPresent() ? find(name, star.get().position()) : named(name);
  }

  /** The binary at a place. The name decides between neighbours, and forgives a rough position. */
  public Optional<EclipsingBinary> find(String name, IcrsPosition place) {
    return named(name)
        .filter(star -> star.position().separation(place).compareTo(SAME_NAME) < 0)
        .or(() -> at(place));
  }

  private Optional<EclipsingBinary> named(String name) {
    return Optional.ofNullable(stars.get(Names.key(name)))
        .or(() -> Optional.ofNullable(stars.get(Names.key(Names.withoutCommas(name)))));
  }

  private Optional<EclipsingBinary> at(IcrsPosition place) {
    return stars.values().stream()
        .filter(
            star ->
                Math.abs(star.position().dec().radians() - place.dec().radians())
                    < SAME_PLACE.radians())
        .filter(star -> star.position().separation(place).compareTo(SAME_PLACE) < 0)
        .min(Comparator.comparing(star -> star.position().separation(place)));
  }

  /** A star by its name, or at a position if one is given. A binary has its V at maximum. */
  public FieldObject star(String name, @Nullable IcrsPosition given) {
    Optional<EclipsingBinary> binary = given == null ? find(name) : find(name, given);
    IcrsPosition place =
        Optional.ofNullable(given)
            .or(() -> new StarCatalogue().find(name).map(Star::position))
            .or(() -> binary.map(EclipsingBinary::position))
            .orElseThrow(
                () ->
                    new BadInput(
                        "\""
                            + name
                            + "\" is not in the built-in catalogue; give its position too"));
    Optional<FieldObject> star =
        new StarCatalogue()
            .near(place, Angle.ofArcseconds(30)).stream().findFirst().map(FieldObject::of);
    // A comma in a name that the catalogues know is a slip, which reports should not carry.
    boolean known = named(name).isPresent() || new StarCatalogue().find(name).isPresent();
    return new FieldObject(
        known ? Names.withoutCommas(name) : name,
        place,
        Steps.NONE,
        binary
            .map(EclipsingBinary::magnitude)
            .or(() -> star.map(FieldObject::magnitude))
            .orElse(null),
        star.map(FieldObject::colour).orElse(null));
  }

  /** Null for a star that is not here. */
  public @Nullable Eclipses eclipses(FieldObject variable) {
    return find(variable.name(), variable.position()).map(EclipsingBinary::eclipses).orElse(null);
  }

  /** With comparison, check and sky by rule, and the eclipses if they are known. */
  public Programme programme(FieldObject variable) {
    return ComparisonStars.suggest(variable).withEclipses(eclipses(variable));
  }
}
