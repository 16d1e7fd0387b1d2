package org.aptscope.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a table holds. A header may name the columns in any order, case and punctuation ("Var JD" is
 * {@code var_jd}); without a header they are taken in the order given here. Immutable.
 */
public final class Columns {
  /** No names: every row is given as it stands, to be read by position. */
  public static final Columns ANY = of().further();

  private static final Pattern UNIT = Pattern.compile("\\s*[(\\[].*");

  final List<String> names;
  final int required;
  final boolean further;
  final boolean appended;
  final boolean forgiving;
  private final Map<String, String> spellings;

  private Columns(
      List<String> names,
      int required,
      Map<String, String> spellings,
      boolean further,
      boolean appended,
      boolean forgiving) {
    this.forgiving = forgiving;
    this.names = List.copyOf(names);
    this.required = required;
    this.further = further;
    this.appended = appended;
    this.spellings = new HashMap<>(spellings);
    names.forEach(name -> this.spellings.put(key(name), name));
  }

  /** The columns that must be there. */
  public static Columns of(String... required) {
    return new Columns(List.of(required), required.length, Map.of(), false, false, false);
  }

  /** Adds columns that may be missing. */
  public Columns optional(String... more) {
    List<String> all = new ArrayList<>(names);
    all.addAll(List.of(more));
    return new Columns(all, required, spellings, further, appended, forgiving);
  }

  /** Other names that a header may give to a column. */
  public Columns alias(String name, String... others) {
    Map<String, String> all = new HashMap<>(spellings);
    for (String other : others) {
      all.put(key(other), name);
    }
    return new Columns(names, required, all, further, appended, forgiving);
  }

  /**
   * Allows more cells than columns. Otherwise extra cells are an error, as they suggest a stray
   * delimiter.
   */
  public Columns further() {
    return new Columns(names, required, spellings, true, appended, forgiving);
  }

  /**
   * The file is written row by row, so a short last line with no line end is an interrupted write,
   * and is left out.
   */
  public Columns appended() {
    return new Columns(names, required, spellings, further, true, forgiving);
  }

  /**
   * A header that would be refused is taken to be these columns in this order, with a warning, if
   * it plainly was that once.
   */
  Columns forgiving() {
    return new Columns(names, required, spellings, further, appended, true);
  }

  /**
   * Whether most of the names are in their own places, and none has left its place for another's.
   * An earlier release's header may lack the last columns.
   */
  boolean isDamagedCopy(List<String> header) {
    if (header.size() > names.size() || header.size() < required) {
      return false;
    }
    int intact = 0;
    for (int i = 0; i < header.size(); i++) {
      String meant = spellings.get(key(header.get(i)));
      int own = meant == null ? i : names.indexOf(meant);
      if (names.get(i).equals(meant)) {
        intact++;
      } else if (meant != null
          && (own >= header.size() || !key(header.get(own)).equals(key(meant)))) {
        return false;
      }
    }
    return 2 * intact > names.size();
  }

  public List<String> names() {
    return names;
  }

  /** Where a header row has each of these columns; an exact name wins over another spelling. */
  Map<String, Integer> locate(List<String> header) {
    Map<String, Integer> places = new HashMap<>();
    for (int pass = 0; pass < 3; pass++) {
      for (int i = 0; i < header.size(); i++) {
        String key = key(pass < 2 ? header.get(i) : UNIT.matcher(header.get(i)).replaceAll(""));
        String name = spellings.get(key);
        if (name != null && (pass > 0 || key.equals(key(name))) && !places.containsValue(i)) {
          places.putIfAbsent(name, i);
        }
      }
      if (places.size() == header.size()) {
        break;
      }
    }
    return places;
  }

  static String key(String name) {
    StringBuilder key = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }
}
