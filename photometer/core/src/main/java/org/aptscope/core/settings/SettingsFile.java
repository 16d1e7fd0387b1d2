package org.aptscope.core.settings;

import static org.aptscope.core.settings.SettingLines.name;
import static org.aptscope.core.settings.SettingLines.section;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.files.TextFile;

/**
 * {@code aptscope.toml}: written with every default commented out, and changed a line at a time.
 */
public final class SettingsFile {
  public static final String FILE = "aptscope.toml";

  /** The values that could be read, with defaults for the rest, and all that is wrong. */
  public record Review(Settings settings, List<SettingProblem> problems) {}

  private static final int MOST_BROKEN_LINES = 20;
  // A value that opens a list or a long string may go on in the next line.
  private static final Pattern WHOLE_ENTRY =
      Pattern.compile("\\s*[\\w.]+\\s*=\\s*+(?!\\[[^\\]]*$|\"{3}|'{3}).*");

  private final Home home;
  private final List<Setting<?>> known;

  public SettingsFile(Home home, List<Setting<?>> known) {
    this.home = home;
    this.known = List.copyOf(known);
  }

  public List<Setting<?>> known() {
    return known;
  }

  /**
   * Throws {@link BadInput} unless each value is of its type and in its range. The further rules
   * are {@link SettingsCheck}'s.
   */
  public Settings read() throws IOException {
    return parse(
        text().lines().toList(),
        problem -> {
          throw new BadInput(problem.message());
        });
  }

  /**
   * Finds all that is wrong. Throws {@link BadInput} only if the file cannot be made out at all.
   */
  public Review review() throws IOException {
    return review(text().lines().toList());
  }

  private Review review(List<String> lines) {
    List<SettingProblem> problems = new ArrayList<>();
    Settings settings;
    try {
      settings = parse(lines, problems::add);
    } catch (BadInput notToml) {
      settings = parse(withoutBrokenLines(lines, problems), problems::add);
    }
    problems.addAll(SettingsCheck.foresee(known, settings));
    return new Review(settings, List.copyOf(problems));
  }

  private static List<String> withoutBrokenLines(
      List<String> lines, List<SettingProblem> problems) {
    List<String> kept = new ArrayList<>(lines);
    for (int i = 0; i < lines.size() && problems.size() < MOST_BROKEN_LINES; i++) {
      String line = lines.get(i);
      try {
        if (WHOLE_ENTRY.matcher(line).matches()) {
          // The empty lines give a message the right line number.
          Toml.parse("\n".repeat(i) + line, FILE);
        }
      } catch (BadInput e) {
        problems.add(fatal(line, String.valueOf(e.getMessage())));
        kept.set(i, "");
      }
    }
    return kept;
  }

  private static SettingProblem fatal(String key, String message) {
    return new SettingProblem(SettingProblem.Severity.FATAL, Set.of(key), message);
  }

  /** The setting with this key, in any of its spellings; {@link BadInput} if there is none. */
  public Setting<?> find(String key) {
    return known.stream()
        .filter(setting -> setting.key().equalsIgnoreCase(key))
        .findFirst()
        .or(
            () ->
                known.stream()
                    .filter(
                        setting ->
                            SettingLines.spelling(setting.key()).equals(SettingLines.spelling(key)))
                    .findFirst())
        .orElseThrow(
            () -> {
              List<String> alike =
                  known.stream()
                      .map(Setting::key)
                      .filter(
                          other ->
                              name(other).equals(name(key)) || section(other).equals(section(key)))
                      .toList();
              return new BadInput(
                  "no setting is called "
                      + key
                      + (alike.isEmpty()
                          ? "; 'aptscope config' lists them"
                          : "; there are " + String.join(", ", alike)));
            });
  }

  /**
   * Stores a value as typed, with or without quotes, keeping the rest of the file as it is. It is
   * refused if it is wrong, alone or with the others. What was wrong before may stay, so that a
   * file can be mended one key at a time.
   */
  public Review set(String key, String typed) throws IOException {
    return setAll(Map.of(key, typed));
  }

  /** As {@link #set} for each key, but all are stored or none. */
  public synchronized Review setAll(Map<String, String> typed) throws IOException {
    List<String> lines = new ArrayList<>(text().lines().toList());
    Review after = change(lines, typed);
    if (typed.keySet().stream().map(this::find).anyMatch(Setting::isSecret)) {
      HomeGroup.restrict(home, home.resolve(FILE), HomeGroup.Access.READ_AND_WRITE);
    }
    home.replace(FILE, String.join("\n", lines) + "\n");
    return after;
  }

  /** What {@link #setAll} would give or refuse; nothing is stored. */
  public Review preview(Map<String, String> typed) throws IOException {
    return change(new ArrayList<>(text().lines().toList()), typed);
  }

  private Review change(List<String> lines, Map<String, String> typed) {
    List<SettingProblem> before = problemsIfLegible(lines);
    List<Setting<?>> changed = new ArrayList<>();
    typed.forEach(
        (key, text) -> {
          Setting<?> setting = find(key);
          SettingLines.place(lines, setting.key(), Toml.literal(value(setting, text)));
          changed.add(setting);
        });
    Review after;
    try {
      after = review(lines);
    } catch (BadInput e) {
      throw new BadInput(
          "edit " + FILE + " by hand, as this change would leave it unreadable: " + e.getMessage(),
          e);
    }
    for (SettingProblem problem : after.problems()) {
      boolean wasThere = before.stream().anyMatch(problem::isLike);
      if (changed.stream().anyMatch(setting -> forbids(problem, setting, wasThere))) {
        throw new BadInput(problem.message());
      }
    }
    return after;
  }

  private List<SettingProblem> problemsIfLegible(List<String> lines) {
    try {
      return review(lines).problems();
    } catch (BadInput e) {
      // The line that is about to be replaced may be the cause.
      return List.of();
    }
  }

  private static boolean forbids(SettingProblem problem, Setting<?> changed, boolean wasThere) {
    return switch (problem.severity()) {
      // It may take a change to each of several settings to mend what is wrong between them.
      case FATAL -> !wasThere || problem.keys().equals(Set.of(changed.key()));
      case TOLERATED -> problem.concerns(changed);
      case DOUBTFUL -> false;
    };
  }

  private static Object value(Setting<?> setting, String typed) {
    JsonNode node;
    try {
      node = Toml.parse("value = " + typed, FILE).getOrDefault("value", new TextNode(typed));
    } catch (BadInput e) {
      node = new TextNode(typed);
    }
    Optional<?> value = setting.read(node);
    return (value.isPresent() ? value : setting.read(new TextNode(typed)))
        .orElseThrow(() -> setting.refusal("\"" + typed + "\""));
  }

  private String text() throws IOException {
    return TextFile.read(home.file(FILE, this::defaults));
  }

  /** Throws {@link BadInput} if the lines are not TOML. */
  private Settings parse(List<String> lines, Consumer<SettingProblem> problems) {
    Settings settings = Settings.DEFAULTS;
    // Most files set nothing, and the parser is a noticeable part of starting up.
    if (lines.stream()
        .allMatch(line -> line.isBlank() || line.startsWith("#") || line.matches("\\[\\w+]"))) {
      return settings;
    }
    Map<Setting<?>, String> spellings = new HashMap<>();
    for (Map.Entry<String, JsonNode> entry :
        Toml.parse(String.join("\n", lines) + "\n", FILE).entrySet()) {
      String key = entry.getKey();
      try {
        Setting<?> setting = find(key);
        key = setting.key();
        String earlier = spellings.putIfAbsent(setting, entry.getKey());
        if (earlier != null) {
          throw new BadInput(
              earlier + " and " + entry.getKey() + " are one setting; remove one of them");
        }
        settings = with(settings, setting, entry.getValue());
      } catch (BadInput e) {
        List<Integer> numbers = SettingLines.numbers(lines, key);
        String where =
            numbers.isEmpty()
                ? ""
                : numbers.stream()
                    .map(String::valueOf)
                    .collect(
                        Collectors.joining(
                            " and ", numbers.size() == 1 ? " line " : " lines ", ""));
        problems.accept(fatal(key, FILE + where + ": " + e.getMessage()));
      }
    }
    return settings;
  }

  private static <T> Settings with(Settings settings, Setting<T> setting, JsonNode node) {
    return settings.with(
        setting, setting.read(node).orElseThrow(() -> setting.refusal(node.toString())));
  }

  private String defaults() {
    StringBuilder text =
        new StringBuilder(
            "# aptscope's settings. Each is shown with its default; remove the # to change one.\n# A running server takes up limits, site, run, search and plan; the rest need a restart.\n");
    known.stream()
        .collect(
            Collectors.groupingBy(
                setting -> section(setting.key()), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (section, settings) -> {
              text.append("\n[").append(section).append("]\n");
              for (Setting<?> setting : settings) {
                text.append("## ")
                    .append(setting.meaning())
                    .append(" Takes ")
                    .append(setting.allowed())
                    .append(".\n# ")
                    .append(name(setting.key()))
                    .append(" = ")
                    .append(Toml.literal(setting.fallback()))
                    .append('\n');
              }
            });
    return text.toString();
  }
}
