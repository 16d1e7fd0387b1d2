package org.aptscope.core.settings;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;

/**
 * One entry of {@code aptscope.toml}: its key ({@code section.name}), default, range and meaning.
 */
public final class Setting<T> {
  /** When a running server takes up a new value. */
  public enum Timing {
    NOW,
    /** At once if nothing is being observed, and otherwise when that has ended. */
    NEXT_RUN,
    RESTART
  }

  private enum Trait {
    SECRET,
    NAMES_PROGRAM,
    LIVE,
    LIVE_BETWEEN_RUNS
  }

  private final String key;
  private final T fallback;
  private final String meaning;
  private final String allowed;
  private final Function<JsonNode, Optional<T>> reader;
  private final BiConsumer<Setting<T>, SettingsCheck> rule;
  private final Function<T, Optional<String>> claim;
  private final Function<T, Settings> implied;
  private final Set<Trait> traits;

  private Setting(
      String key,
      T fallback,
      String meaning,
      String allowed,
      Function<JsonNode, Optional<T>> reader) {
    this.key = key;
    this.fallback = fallback;
    this.meaning = meaning;
    this.allowed = allowed;
    this.reader = reader;
    rule = (setting, check) -> {};
    claim = value -> Optional.empty();
    implied = value -> Settings.DEFAULTS;
    traits = Set.of();
  }

  private Setting(
      Setting<T> plain,
      BiConsumer<Setting<T>, SettingsCheck> rule,
      Function<T, Optional<String>> claim,
      Function<T, Settings> implied,
      Trait... further) {
    traits =
        Stream.concat(plain.traits.stream(), Stream.of(further))
            .collect(Collectors.toUnmodifiableSet());
    key = plain.key;
    fallback = plain.fallback;
    meaning = plain.meaning;
    allowed = plain.allowed;
    reader = plain.reader;
    this.rule = plain.rule.andThen(rule);
    this.claim = claim;
    this.implied = implied;
  }

  public static Setting<Double> number(
      String key, double fallback, double min, double max, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "a number from " + Toml.literal(min) + " to " + Toml.literal(max),
        node ->
            node.isNumber() && node.doubleValue() >= min && node.doubleValue() <= max
                ? Optional.of(node.doubleValue())
                : Optional.empty());
  }

  public static Setting<Integer> integer(
      String key, int fallback, int min, int max, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "a whole number from " + min + " to " + max,
        node ->
            node.canConvertToExactIntegral()
                    && node.doubleValue() >= min
                    && node.doubleValue() <= max
                ? Optional.of(node.intValue())
                : Optional.empty());
  }

  public static Setting<Boolean> flag(String key, boolean fallback, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "true or false",
        node -> node.isBoolean() ? Optional.of(node.booleanValue()) : Optional.empty());
  }

  public static Setting<String> text(String key, String fallback, String meaning) {
    return new Setting<>(
        key, fallback, meaning, "text in quotes", node -> Optional.ofNullable(node.textValue()));
  }

  public static Setting<List<String>> texts(String key, List<String> fallback, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "a list such as [\"a\", \"b\"]",
        node ->
            node.isArray() && node.valueStream().allMatch(JsonNode::isTextual)
                ? Optional.of(node.valueStream().map(JsonNode::asText).toList())
                : Optional.empty());
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(String key, E fallback, String meaning) {
    EnumSet<E> choices = EnumSet.allOf(fallback.getDeclaringClass());
    return new Setting<>(
        key,
        fallback,
        meaning,
        choices.stream().map(Toml::literal).collect(Collectors.joining(" or ")),
        node ->
            choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(node.asText().replace('-', '_')))
                .findFirst());
  }

  /** With a further rule, which is given this setting and may look at any other. */
  public Setting<T> checkedBy(BiConsumer<Setting<T>, SettingsCheck> further) {
    return new Setting<>(this, further, claim, implied);
  }

  /** With the parser that the start will use, which throws {@link BadInput} for a wrong value. */
  public Setting<T> parsedBy(Consumer<Settings> parser) {
    return checkedBy(
        (setting, check) -> {
          try {
            parser.accept(check.settings());
          } catch (BadInput e) {
            check.report(SettingProblem.Severity.FATAL, String.valueOf(e.getMessage()), setting);
          }
        });
  }

  /**
   * With a value that takes something, such as "TCP port 7624", which no other setting may take.
   */
  public Setting<T> claiming(
      SettingProblem.Severity ifShared, Function<T, Optional<String>> resource) {
    return new Setting<>(
        this, (setting, check) -> setting.reportSharing(ifShared, check), resource, implied);
  }

  /** With values that give other settings other defaults, as the choice of an instrument does. */
  public Setting<T> implying(Function<T, Settings> defaults) {
    return new Setting<>(this, (setting, check) -> {}, claim, defaults);
  }

  /** With a value that acts as a password, which no reply, message or log may show. */
  public Setting<T> secret() {
    return new Setting<>(this, (setting, check) -> {}, claim, implied, Trait.SECRET);
  }

  /** With a value that is run as a program, which therefore no network client may change. */
  public Setting<T> namingProgram() {
    return new Setting<>(this, (setting, check) -> {}, claim, implied, Trait.NAMES_PROGRAM);
  }

  /** With a value that a running server takes up at once, so that nothing may keep a copy of it. */
  public Setting<T> live() {
    return new Setting<>(this, (setting, check) -> {}, claim, implied, Trait.LIVE);
  }

  /** With a value that a running server takes up between runs, so that only a run may copy it. */
  public Setting<T> liveBetweenRuns() {
    return new Setting<>(this, (setting, check) -> {}, claim, implied, Trait.LIVE_BETWEEN_RUNS);
  }

  public Timing timing() {
    if (traits.contains(Trait.LIVE)) {
      return Timing.NOW;
    }
    return traits.contains(Trait.LIVE_BETWEEN_RUNS) ? Timing.NEXT_RUN : Timing.RESTART;
  }

  public boolean isSecret() {
    return traits.contains(Trait.SECRET);
  }

  public boolean namesProgram() {
    return traits.contains(Trait.NAMES_PROGRAM);
  }

  /** Why a value of the wrong type or range is refused. */
  BadInput refusal(String given) {
    return new BadInput(key + " takes " + allowed + (isSecret() ? "" : ", not " + given));
  }

  Settings implied(T value) {
    return implied.apply(value);
  }

  private void reportSharing(SettingProblem.Severity severity, SettingsCheck check) {
    claim(check.settings())
        .ifPresent(
            resource -> {
              for (Setting<?> other : check.claimants(resource)) {
                if (!other.key.equals(key)) {
                  check.report(
                      severity,
                      key + " and " + other.key + " both use " + resource + "; give each its own",
                      this,
                      other);
                }
              }
            });
  }

  Optional<String> claim(Settings settings) {
    return claim.apply(settings.get(this));
  }

  void check(SettingsCheck check) {
    rule.accept(this, check);
  }

  public String key() {
    return key;
  }

  public T fallback() {
    return fallback;
  }

  public String meaning() {
    return meaning;
  }

  /** The values that it takes, in words. */
  public String allowed() {
    return allowed;
  }

  /** Every value as it is written in the file, if it takes only a few; otherwise none. */
  public List<String> choices() {
    Object[] all =
        fallback instanceof Enum<?> choice
            ? choice.getDeclaringClass().getEnumConstants()
            : fallback instanceof Boolean ? new Object[] {true, false} : new Object[0];
    return Stream.of(all).map(Toml::literal).toList();
  }

  /** Whether a value is of the range that the file may hold. */
  public boolean accepts(T value) {
    return Toml.parse("value = " + Toml.literal(value), key).values().stream()
        .anyMatch(node -> read(node).isPresent());
  }

  Optional<T> read(JsonNode node) {
    return reader.apply(node);
  }
}
