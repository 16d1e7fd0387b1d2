package org.aptscope.app.notify;

import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code aptscope notify}. */
@Command(
    description = "Try the notifications.",
    synopsisSubcommandLabel = "test",
    subcommands = NotifyCommand.Trial.class)
public final class NotifyCommand {
  /** {@code aptscope notify test}. */
  @Command(
      name = "test",
      description =
          "Send one message by notify.url and by notify.command, and ping notify.heartbeat_url, as aptscope.toml has them now. Exit status 1 means that one failed.")
  static final class Trial implements Callable<Integer> {
    @Mixin private HomeOption homeOption = new HomeOption();
    @Mixin private Output output = new Output();

    @Override
    public Integer call() throws IOException, InterruptedException {
      Home home = Home.open(homeOption.path());
      Settings settings = AllSettings.in(home).read();
      Optional<SecretUrl> heartbeat = SecretUrl.in(settings, NotifySettings.HEARTBEAT_URL);
      Notification message =
          Notification.of(
              Notification.TEST,
              Instant.now(),
              SiteSettings.siteTime(settings),
              Location.read(home).name(),
              false,
              "This is a test of aptscope's notifications.");
      Map<String, Delivery> results = new LinkedHashMap<>();
      for (NotificationChannel channel :
          NotificationChannel.all(
              home, settings, errors -> errors.lines().forEach(output.err()::println))) {
        results.put(channel.key(), channel.sender().send(message));
      }
      if (heartbeat.isPresent()) {
        results.put(
            NotifySettings.HEARTBEAT_URL.key(),
            heartbeat.get().ping(false, NotificationChannel.HTTP_LIMIT));
      }
      if (results.isEmpty()) {
        throw new CommandException(
            "there is nowhere to send to; set notify.url, notify.command or notify.heartbeat_url in "
                + home.resolve(SettingsFile.FILE));
      }
      output.print(
          Map.of("results", results.entrySet().stream().map(Trial::fields).toList()),
          () -> results.entrySet().stream().map(Trial::line).collect(Collectors.joining("\n")));
      return results.values().stream().allMatch(Delivery.SENT::equals) ? 0 : 1;
    }

    private static Map<String, @Nullable Object> fields(Map.Entry<String, Delivery> result) {
      boolean sent = result.getValue().equals(Delivery.SENT);
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      fields.put("setting", result.getKey());
      fields.put("sent", sent);
      fields.put("problem", sent ? null : result.getValue().why());
      return fields;
    }

    private static String line(Map.Entry<String, Delivery> result) {
      return result.getKey()
          + (result.getValue().equals(Delivery.SENT)
              ? ": sent"
              : ": NOT SENT: " + result.getValue().why());
    }
  }
}
