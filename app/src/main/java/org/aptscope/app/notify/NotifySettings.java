package org.aptscope.app.notify;

import java.util.List;
import java.util.Locale;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem;
import org.aptscope.core.settings.Settings;

/** The {@code [notify]} section. */
public final class NotifySettings {
  public static final Setting<String> URL =
      address(
          "notify.url",
          "The address to which each notification is posted; none if empty."
              + " A login goes in it, as https://USER:PASSWORD@HOST/PATH or, for ntfy, https://:TOKEN@HOST/TOPIC.");
  static final Setting<NotificationFormat> FORMAT =
      Setting.choice(
          "notify.format",
          NotificationFormat.AUTO,
          "The form of that post; auto tells it from the address.");
  public static final Setting<String> COMMAND =
      Setting.text(
              "notify.command",
              "",
              "A command to run for each notification, which is in its input and in $APTSCOPE_TITLE and $APTSCOPE_MESSAGE.")
          .namingProgram()
          .secret();
  static final Setting<Integer> REPEAT =
      Setting.integer(
          "notify.repeat_s",
          300,
          10,
          86_400,
          "Seconds between repeats of an alarm that nobody has answered.");
  public static final Setting<String> HEARTBEAT_URL =
      address(
          "notify.heartbeat_url",
          "An address to ping for as long as aptscope is working; none if empty.");
  static final Setting<Integer> HEARTBEAT =
      Setting.integer("notify.heartbeat_s", 60, 1, 86_400, "Seconds between those pings.");

  public static final List<Setting<?>> ALL =
      List.of(URL, FORMAT, COMMAND, REPEAT, HEARTBEAT_URL, HEARTBEAT);

  private NotifySettings() {}

  /** The name of the form in which {@link #URL}, which must be set, is posted to. */
  public static String formatName(Settings settings) {
    return format(settings, SecretUrl.in(settings, URL).orElseThrow())
        .name()
        .toLowerCase(Locale.ROOT);
  }

  static NotificationFormat format(Settings settings, SecretUrl url) {
    NotificationFormat chosen = settings.get(FORMAT);
    return chosen == NotificationFormat.AUTO ? url.usualFormat() : chosen;
  }

  private static Setting<String> address(String key, String meaning) {
    return Setting.text(key, "", meaning)
        .secret()
        .checkedBy(
            (setting, check) -> {
              try {
                SecretUrl.in(check.settings(), setting);
              } catch (BadInput e) {
                check.report(
                    SettingProblem.Severity.FATAL, String.valueOf(e.getMessage()), setting);
              }
            });
  }
}
