package org.aptscope.app.notify;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.OwnerCommand;
import org.aptscope.core.settings.Settings;

/**
 * One way to reach the owner.
 *
 * @param key of the setting that names it
 */
record NotificationChannel(String key, Sender sender) {
  /** Makes one try, and waits for its end. */
  interface Sender {
    Delivery send(Notification notification) throws InterruptedException;
  }

  static final Duration HTTP_LIMIT = Duration.ofSeconds(15);
  private static final Duration COMMAND_LIMIT = Duration.ofSeconds(60);
  private static final int NOT_EXECUTABLE = 126;
  private static final int NOT_FOUND = 127;

  /** {@code commandErrors} hears what a failing command printed, which may hold a secret. */
  static List<NotificationChannel> all(
      Home home, Settings settings, Consumer<String> commandErrors) {
    List<NotificationChannel> all = new ArrayList<>();
    SecretUrl.in(settings, NotifySettings.URL)
        .ifPresent(
            url -> {
              NotificationFormat format = NotifySettings.format(settings, url);
              all.add(
                  new NotificationChannel(
                      NotifySettings.URL.key(), one -> url.post(format.of(one), HTTP_LIMIT)));
            });
    String line = settings.get(NotifySettings.COMMAND);
    if (!line.isBlank()) {
      OwnerCommand command = new OwnerCommand(home, line);
      all.add(
          new NotificationChannel(
              NotifySettings.COMMAND.key(), one -> run(command, one, commandErrors)));
    }
    return all;
  }

  private static Delivery run(
      OwnerCommand command, Notification notification, Consumer<String> errors)
      throws InterruptedException {
    Map<String, String> environment =
        Map.of(
            "APTSCOPE_ID", notification.id(),
            "APTSCOPE_EVENT", notification.event(),
            "APTSCOPE_TIME", notification.time(),
            "APTSCOPE_TITLE", notification.title(),
            "APTSCOPE_MESSAGE", notification.message(),
            "APTSCOPE_URGENT", notification.urgent() ? "yes" : "no",
            "APTSCOPE_SIMULATED", notification.simulated() ? "yes" : "no");
    OwnerCommand.Result result;
    try {
      result = command.run(environment, notification.message() + "\n", COMMAND_LIMIT);
    } catch (IOException e) {
      return Delivery.failed("the shell could not be started");
    } catch (TimeoutException e) {
      return Delivery.failed("it was ended after " + COMMAND_LIMIT.toSeconds() + " s");
    }
    if (result.status() == 0) {
      return Delivery.SENT;
    }
    errors.accept(result.errors());
    return switch (result.status()) {
      case NOT_FOUND -> Delivery.refused("its program was not found; give the whole path");
      case NOT_EXECUTABLE ->
          Delivery.refused("its program may not be run; see to that with chmod +x");
      default -> Delivery.failed("it ended with status " + result.status());
    };
  }
}
