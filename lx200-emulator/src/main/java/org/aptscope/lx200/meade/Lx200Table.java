package org.aptscope.lx200.meade;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aptscope.core.Command;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorClient;

/** LX200 commands by name, in the few shapes that their replies have. */
final class Lx200Table {
  private final Map<String, Function<EmulatorClient, CompletableFuture<String>>> plain =
      new HashMap<>();
  private final Map<String, BiFunction<EmulatorClient, String, CompletableFuture<String>>>
      withValue = new HashMap<>();

  /** Replies with text and '#'. */
  void get(String name, Supplier<String> text) {
    on(name, client -> completedFuture(text.get() + "#"));
  }

  /** Changes the port's own state, with no reply. */
  void choose(String name, Runnable change) {
    on(
        name,
        client -> {
          change.run();
          return CommandProtocol.NO_REPLY;
        });
  }

  /** Goes to the core, with no reply. */
  void submit(String name, Command command) {
    on(name, client -> client.submit(command, ""));
  }

  /** Has a value after its two letters, and replies 1 if that was taken or 0 if not. */
  void set(String name, BiPredicate<EmulatorClient, String> taken) {
    onValue(
        name,
        (client, value) ->
            completedFuture(flag(!client.isAmongNoise() && taken.test(client, value))));
  }

  void on(String name, Function<EmulatorClient, CompletableFuture<String>> action) {
    plain.put(name, action);
  }

  void onValue(String name, BiFunction<EmulatorClient, String, CompletableFuture<String>> action) {
    withValue.put(name, action);
  }

  static String flag(boolean yes) {
    return yes ? "1" : "0";
  }

  CompletableFuture<String> answer(EmulatorClient client, String command) {
    Function<EmulatorClient, CompletableFuture<String>> action = plain.get(command);
    if (action != null) {
      return action.apply(client);
    }
    BiFunction<EmulatorClient, String, CompletableFuture<String>> setter =
        command.length() < 2 ? null : withValue.get(command.substring(0, 2));
    if (setter != null) {
      return setter.apply(client, command.substring(2));
    }
    // An unknown S command gets a reply, as all S commands have one. For any other, a byte too many
    // would shift all later replies.
    return command.startsWith("S") ? completedFuture("0") : CommandProtocol.NO_REPLY;
  }
}
