package org.aptscope.core.setup;

import java.io.IOException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

/**
 * A home as it would be with some of set-up's answers. Making one checks them, and stores nothing.
 *
 * @param changes to the settings, by key and as typed
 */
public record SetupDraft(
    Location location,
    @Nullable Observer observer,
    Settings settings,
    Map<String, String> changes) {
  /** The answer for an empty {@code mount.url}. */
  private static final String OWN_MOUNT = "apt";

  /** A question with no answer keeps its present one. Throws {@link WrongAnswer}. */
  public static SetupDraft of(Home home, SettingsFile file, Map<SetupQuestion, String> answers)
      throws IOException {
    Settings stored = file.read();
    Location location = location(Location.read(home), answers);
    Observer observer = observer(new Observers(home).all(), stored, answers);
    Map<String, String> changes = new LinkedHashMap<>();
    Settings settings = stored;
    for (SetupQuestion question : SetupQuestion.values()) {
      String answer = answers.get(question);
      if (answer != null && question.settingKey().isPresent()) {
        try {
          changes.put(
              question.settingKey().get(),
              settingValue(question, answer.strip(), location, observer));
          settings = file.preview(changes).settings();
        } catch (BadInput e) {
          throw new WrongAnswer(question, String.valueOf(e.getMessage()));
        }
      }
    }
    return new SetupDraft(location, observer, settings, changes);
  }

  private static String settingValue(
      SetupQuestion question, String answer, Location location, @Nullable Observer observer) {
    return switch (question) {
      case TIME_ZONE -> answer.isEmpty() ? "" : ZoneNames.parse(answer, location.site()).getId();
      case OBSERVER ->
          Settings.DEFAULTS
              .with(RunSettings.OBSERVER, observer == null ? "" : observer.name())
              .literal(RunSettings.OBSERVER);
      case APERTURE_MM, FOCAL_LENGTH_MM -> answer.replaceFirst("(?<=\\d) ?mm$", "");
      case MOUNT -> answer.equalsIgnoreCase(OWN_MOUNT) ? "" : answer;
      default -> answer;
    };
  }

  private static Location location(Location old, Map<SetupQuestion, String> answers) {
    String typed = answers.get(SetupQuestion.SITE);
    Site site = typed == null ? old.site() : checked(SetupQuestion.SITE, () -> site(typed));
    String name = answers.get(SetupQuestion.SITE_NAME);
    if (name == null) {
      name =
          old.site().equals(Location.CRAYFORD)
                  && !site.equals(old.site())
                  && old.name().equals("Crayford")
              ? ""
              : old.name();
    } else if (name.chars().anyMatch(Character::isISOControl) || name.strip().startsWith("#")) {
      throw new WrongAnswer(
          SetupQuestion.SITE_NAME, "the site's name is one line, and cannot begin with #");
    }
    return new Location(name.strip(), site, old.reference());
  }

  private static Site site(String typed) {
    try {
      return Sites.parse(typed);
    } catch (BadInput e) {
      boolean longitudeFirst = typed.matches("\\s*[-+]?(9\\d|1[0-7]\\d)\\b.*");
      throw new BadInput(e.getMessage() + (longitudeFirst ? "; the latitude comes first" : ""), e);
    }
  }

  private static @Nullable Observer observer(
      List<Observer> known, Settings stored, Map<SetupQuestion, String> answers) {
    String usual = stored.get(RunSettings.OBSERVER);
    String name =
        answers.getOrDefault(
            SetupQuestion.OBSERVER,
            usual.isBlank() && known.size() == 1 ? known.get(0).name() : usual);
    String code = answers.get(SetupQuestion.AAVSO_CODE);
    if (name.isBlank()) {
      if (code != null && !code.isBlank()) {
        throw new WrongAnswer(SetupQuestion.OBSERVER, "an AAVSO code needs its observer's name");
      }
      return null;
    }
    Observer listed =
        known.stream()
            .filter(
                one ->
                    Stream.of(one.name(), one.aavsoCode(), one.baaCode())
                        .anyMatch(own -> Names.same(own, name)))
            .findFirst()
            .orElseGet(() -> checked(SetupQuestion.OBSERVER, () -> new Observer(name, "", "")));
    return code == null
        ? listed
        : checked(
            SetupQuestion.AAVSO_CODE, () -> new Observer(listed.name(), code, listed.baaCode()));
  }

  private static <T> T checked(SetupQuestion question, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInput e) {
      throw new WrongAnswer(question, String.valueOf(e.getMessage()));
    }
  }

  /** In a form that may be given again. */
  public String answer(SetupQuestion question, SettingsFile file) {
    return switch (question) {
      case SITE -> Sites.describe(location.site());
      case SITE_NAME -> location.name();
      case OBSERVER -> observer == null ? "" : observer.name();
      case AAVSO_CODE -> observer == null ? "" : observer.aavsoCode();
      default -> {
        Setting<?> setting = file.find(question.settingKey().orElseThrow());
        String value =
            settings.get(setting) instanceof String text
                ? text
                : settings.literal(setting).replace("\"", "");
        yield question == SetupQuestion.MOUNT && value.isBlank() ? OWN_MOUNT : value;
      }
    };
  }

  public Optional<ZoneConflict> conflict() {
    return zone().flatMap(zone -> ZoneConflict.find(location.site(), zone));
  }

  /** Whether the time zone has cities that the site can be held against; a bare offset has none. */
  public boolean isChecked() {
    return zone()
        .filter(zone -> ZoneConflict.canCheck(zone) && !ZoneCities.of(zone).isEmpty())
        .isPresent();
  }

  private Optional<ZoneId> zone() {
    try {
      return SiteSettings.timeZone(settings);
    } catch (BadInput mistypedInTheFile) {
      // Set-up must be able to mend it.
      return Optional.empty();
    }
  }
}
