package org.aptscope.app.docs;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** Writes docs/reference/settings.md from the settings themselves. */
final class SettingsPage {
  private static final String INTRODUCTION =
      """
      # Settings

      These are all the settings of `aptscope.toml` in [the home](files.md#the-home). `aptscope config KEY VALUE` checks and changes
      one. In the file, `indi.port` is the line `port = 7624` under `[indi]`. Choosing an SSP or a roof changes a few defaults;
      `aptscope config` shows the values in use. While the server runs, a change applies now, from the next run (or now, if there is
      no run), or after a restart.

      """;

  private SettingsPage() {}

  static String of(List<Setting<?>> settings) {
    Map<String, List<Setting<?>>> sections =
        settings.stream()
            .collect(
                Collectors.groupingBy(
                    setting -> setting.key().substring(0, setting.key().indexOf('.')),
                    TreeMap::new,
                    Collectors.toList()));
    StringBuilder page = new StringBuilder(INTRODUCTION);
    page.append(
        sections.keySet().stream()
            .map(Markdown::linkTo)
            .collect(Collectors.joining(" · ", "", "\n")));
    sections.forEach(
        (section, members) -> {
          page.append("\n## ").append(section).append("\n\n");
          page.append(Markdown.header("Setting", "Default", "Takes", "Applies", "Meaning"));
          members.forEach(setting -> page.append(row(setting)));
        });
    return page.toString();
  }

  private static String row(Setting<?> setting) {
    return Markdown.row(
        Markdown.code(setting.key()),
        Markdown.code(Settings.DEFAULTS.literal(setting)),
        Markdown.text(setting.allowed()),
        switch (setting.timing()) {
          case NOW -> "now";
          case NEXT_RUN -> "next run";
          case RESTART -> "restart";
        },
        Markdown.text(setting.meaning())
            + (setting.isSecret() ? " Its value is never shown." : "")
            + (setting.namesProgram() ? " It cannot be changed through a running server." : ""));
  }
}
