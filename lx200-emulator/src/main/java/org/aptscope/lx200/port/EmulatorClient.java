package org.aptscope.lx200.port;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;

/**
 * One TCP connection, or one client's period of activity on a serial line. Its commands are carried
 * out one at a time, so replies keep their order, a read shows the effect of the command before it,
 * and no flood fills the core's queue.
 */
public final class EmulatorClient {
  /** The most that a transport passes on at once. */
  public static final int CHUNK_BYTES = 512;

  private static final long HALF_COMMAND_NANOS = Duration.ofSeconds(3).toNanos();
  private static final long NOISE_NANOS = Duration.ofSeconds(1).toNanos();
  private static final Outcome IN_NOISE =
      new Outcome.Denied(Refusal.NOT_ALLOWED, "it came among bytes of some other protocol");

  private final EmulatorPort port;
  private final CommandProtocol commandSet;
  private final Caller caller;
  private CommandFramer framer;
  private CompletableFuture<String> latest = CommandProtocol.NO_REPLY;
  private long heardAt;
  private long noiseAt;
  private boolean noisy;
  private boolean noiseReported;
  private long commandCount;

  /** The name has no TCP port in it, so that a client is the same caller on its next connection. */
  public EmulatorClient(EmulatorPort port, CommandProtocol commandSet, String name) {
    this.port = port;
    this.commandSet = commandSet;
    caller = new Caller(port.protocol(), name);
    framer = commandSet.newFramer();
    heardAt = port.wireClock().nanos();
  }

  Caller caller() {
    return caller;
  }

  long commandCount() {
    return commandCount;
  }

  /** Takes bytes, and gives the replies to all the commands that they complete. */
  public CompletableFuture<String> hear(String bytes) {
    latest = latest.thenCompose(before -> answer(frame(bytes)));
    return latest;
  }

  private List<String> frame(String bytes) {
    long now = port.wireClock().nanos();
    if (now - heardAt > HALF_COMMAND_NANOS) {
      framer = commandSet.newFramer();
    }
    heardAt = now;
    List<String> commands = new ArrayList<>();
    if (!framer.read(bytes, commands::add)) {
      noisy = true;
      noiseAt = now;
    } else if (now - noiseAt > NOISE_NANOS) {
      noisy = false;
    }
    return commands;
  }

  private CompletableFuture<String> answer(List<String> commands) {
    StringBuilder replies = new StringBuilder();
    CompletableFuture<Void> done = CompletableFuture.completedFuture(null);
    for (String command : commands) {
      done = done.thenCompose(before -> answer(command)).thenAccept(replies::append);
    }
    return done.thenApply(all -> replies.toString());
  }

  private CompletableFuture<String> answer(String command) {
    commandCount++;
    if (!noisy) {
      port.jogs().heard(this);
    }
    return commandSet.answer(this, command);
  }

  /**
   * Whether the current command must be ignored because it came among noise. Any text or binary
   * data holds something that looks like a command, and that must not move the mount.
   */
  public boolean isAmongNoise() {
    if (noisy && !noiseReported) {
      noiseReported = true;
      report("sent bytes of some other protocol, so the commands among them were ignored");
    }
    return noisy;
  }

  /** Submits a command; what is chained to the outcome runs on the event loop. */
  public CompletableFuture<Outcome> submit(Command command) {
    if (!command.makesSafe() && isAmongNoise()) {
      return CompletableFuture.completedFuture(IN_NOISE);
    }
    return port.observatory()
        .submit(caller, command)
        .thenApplyAsync(outcome -> outcome, port.loop());
  }

  /** Submits a command whose outcome the protocol cannot tell; the core logs a refusal. */
  public CompletableFuture<String> submit(Command command, String reply) {
    return submit(command).thenApply(outcome -> reply);
  }

  public void warn(String text) {
    if (!isAmongNoise()) {
      report(text);
    }
  }

  private void report(String text) {
    port.observatory().context().events().warn(caller + ": " + text);
  }

  /** Called when the client has gone. What it had already sent is still carried out. */
  public void left() {
    latest.whenComplete((reply, failure) -> port.jogs().left(this));
  }
}
