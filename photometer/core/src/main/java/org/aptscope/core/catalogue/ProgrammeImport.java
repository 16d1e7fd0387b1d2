package org.aptscope.core.catalogue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.PepList;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.files.TextFile;

/**
 * Brings a list into a home: the AAVSO's PEP stars or a table of the observer's own as programmes,
 * or one of Kreiner's into the catalogue. Nothing is written unless the whole list can be taken.
 */
public final class ProgrammeImport {
  /** The kinds of list. */
  public enum ListFormat {
    AAVSO_PEP,
    KREINER,
    TABLE
  }

  /**
   * What became of a list.
   *
   * @param imported the programmes that were added or changed
   * @param updated those of them that were there already, and of which only the elements changed
   * @param kept programmes that were left as they were, and that replacing would change
   * @param catalogued how many stars went into the catalogue
   * @param columns of a table: for each of our columns, its title in the file
   */
  public record Report(
      ListFormat format,
      List<String> imported,
      List<String> updated,
      List<String> kept,
      int catalogued,
      Map<String, String> columns,
      List<String> warnings) {}

  private static final int PEP_CELLS = 29;

  /** Elements whose periods differ by more than this fraction disagree about more than age. */
  private static final double SAME_PERIOD = 0.001;

  private final Home home;
  private final boolean replace;
  private final int most;
  private final BinaryCatalogue catalogue;
  private final Map<String, Programme> existing = new LinkedHashMap<>();
  private final List<Programme> changed = new ArrayList<>();
  private final List<String> updated = new ArrayList<>();
  private final List<String> kept = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private ProgrammeImport(Home home, boolean replace, int most) {
    this.home = home;
    this.replace = replace;
    this.most = most;
    catalogue = BinaryCatalogue.of(home);
    new Programmes(home)
        .all()
        .forEach(programme -> existing.put(Names.key(programme.name()), programme));
  }

  /**
   * Imports a file, whose name is for messages.
   *
   * @param replace whether what the observer has typed or imported before gives way
   * @param most how many programmes the home may have
   */
  public static Report of(Home home, String name, byte[] bytes, boolean replace, int most) {
    List<String> lines = new ArrayList<>();
    TextFile.eachLine(
        name,
        bytes,
        (line, number) -> {
          if (number > 20 * most) {
            throw new BadInput(
                name + " has too many lines for a list of stars; is it the right file?");
          }
          lines.add(line);
        });
    ProgrammeImport work = new ProgrammeImport(home, replace, most);
    if (KreinerList.recognises(lines)) {
      return work.kreiner(new KreinerList(name, lines));
    }
    return isPepList(lines)
        ? work.pep(PepList.read(name, new ByteArrayInputStream(bytes)))
        : work.table(TargetList.read(name, bytes, work.catalogue, most));
  }

  /**
   * It has its own header, or none and at least as many cells as it needs, with numbers in most.
   */
  private static boolean isPepList(List<String> lines) {
    List<String> head =
        lines.stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(10)
            .map(line -> line.toLowerCase(Locale.ROOT))
            .toList();
    return head.stream().anyMatch(line -> line.contains("usename") || line.contains("vrah"))
        || (!head.isEmpty()
            && head.stream()
                .allMatch(
                    line ->
                        line.split("[,;\t|]", -1).length >= PEP_CELLS
                            && line.chars().filter(Character::isDigit).count() >= PEP_CELLS));
  }

  private Report pep(PepList list) {
    for (Programme programme : list.programmes()) {
      if (replace || !existing.containsKey(Names.key(programme.name()))) {
        changed.add(programme.withEclipses(catalogue.eclipses(programme.variable())));
      } else {
        kept.add(programme.name());
      }
    }
    warnings.addAll(list.warnings());
    return save(ListFormat.AAVSO_PEP, 0, Map.of());
  }

  private Report table(TargetList list) {
    warnings.addAll(list.warnings());
    for (TargetList.ListedTarget target : list.targets()) {
      Programme old = existing.get(Names.key(target.variable().name()));
      Eclipses listed = target.eclipses();
      if (old == null) {
        Programme programme = catalogue.programme(target.variable());
        programme = listed == null ? programme : programme.withEclipses(listed);
        changed.add(programme);
        warnings.addAll(ProgrammeWarnings.of(programme));
      } else if (listed == null) {
        kept.add(old.name());
      } else {
        update(old, listed);
      }
    }
    return save(ListFormat.TABLE, 0, list.columns());
  }

  private Report kreiner(KreinerList list) {
    List<EclipsingBinary> stars = list.stars(catalogue);
    warnings.addAll(list.warnings());
    if (stars.isEmpty()) {
      throw new BadInput(
          "no star could be taken from the list"
              + (warnings.isEmpty() ? "" : "; " + String.join("; ", warnings)));
    }
    BinaryCatalogue fresh = catalogue.with(stars);
    Set<EclipsingBinary> listed = Set.copyOf(stars);
    for (Programme old : existing.values()) {
      fresh
          .find(old.name(), old.variable().position())
          .filter(listed::contains)
          .ifPresent(star -> update(old, star.eclipses()));
    }
    // The programmes go first, so that after a crash between the two a second import finishes the
    // work.
    Report report = save(ListFormat.KREINER, stars.size(), Map.of());
    fresh.saveImported(home);
    return report;
  }

  private void update(Programme old, Eclipses listed) {
    Eclipses before = old.eclipses();
    Eclipses after = before == null ? listed : before.timedAs(listed);
    if (after.equals(before)) {
      return;
    }
    if (before != null && !replace && !isFromCatalogue(old, before)) {
      kept.add(old.name());
      return;
    }
    if (before != null && Math.abs(after.periodDays() / before.periodDays() - 1) > SAME_PERIOD) {
      warnings.add(
          "the period of "
              + old.name()
              + " was "
              + before.periodDays()
              + " d and is now "
              + after.periodDays()
              + " d; check that this is meant");
    }
    changed.add(old.withEclipses(after));
    updated.add(old.name());
  }

  private boolean isFromCatalogue(Programme programme, Eclipses elements) {
    return ProgrammeWarnings.superseded(programme).isPresent()
        || Stream.of(catalogue, BinaryCatalogue.builtIn())
            .map(known -> known.eclipses(programme.variable()))
            .anyMatch(known -> known != null && known.hasTimesOf(elements));
  }

  private Report save(ListFormat format, int catalogued, Map<String, String> columns) {
    long added =
        changed.stream().filter(one -> !existing.containsKey(Names.key(one.name()))).count();
    if (added > 0 && existing.size() + added > most) {
      throw new BadInput(
          "that would make over " + most + " programmes; import fewer, or remove some");
    }
    new Programmes(home).saveAll(changed);
    return new Report(
        format,
        changed.stream().map(Programme::name).toList(),
        updated,
        kept,
        catalogued,
        columns,
        warnings);
  }
}
