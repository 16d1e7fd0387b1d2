package org.aptscope.core;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;

/** Each command's handler. Subsystems add their own, and only the arbiter calls them. */
public final class CommandTable {
  /** Starts a command or throws {@link Refused}. The result completes on the owner thread. */
  public interface Handler<C extends Command> {
    CompletableFuture<Outcome> handle(Caller caller, C command);
  }

  private final Map<Class<?>, Handler<Command>> handlers = new HashMap<>();

  /** For a command that is answered as soon as it has been started. */
  public <C extends Command> void on(Class<C> type, BiConsumer<Caller, C> action) {
    answering(
        type,
        (caller, command) -> {
          action.accept(caller, command);
          return CompletableFuture.completedFuture(Outcome.DONE);
        });
  }

  /** For a command that has something to say, at once or later. */
  public <C extends Command> void answering(Class<C> type, Handler<C> handler) {
    if (handlers.put(type, (caller, command) -> handler.handle(caller, type.cast(command)))
        != null) {
      throw new IllegalStateException(type.getName() + " has two handlers");
    }
  }

  /** Refuses a whole sealed family, whose device is absent. */
  public void absent(Class<? extends Command> family, Refused why) {
    for (Class<?> type : family.getPermittedSubclasses()) {
      on(
          type.asSubclass(Command.class),
          (caller, command) -> {
            throw why;
          });
    }
  }

  public boolean handles(Class<?> type) {
    return handlers.containsKey(type);
  }

  public CompletableFuture<Outcome> dispatch(Caller caller, Command command) {
    Handler<Command> handler = handlers.get(command.getClass());
    if (handler == null) {
      throw new IllegalStateException(command.getClass().getName() + " has no handler");
    }
    return handler.handle(caller, command);
  }
}
