package org.aptscope.wire.nexstar;

import java.util.Optional;
import org.aptscope.astro.BadInput;

/** One command to a hand control. */
public record NexStarRequest(NexStarCommand verb, String data) {
  public NexStarRequest {
    NexStarBytes.expect(data, verb.dataBytes(), "the data of command " + verb.letter());
  }

  public static NexStarRequest of(NexStarCommand verb) {
    return new NexStarRequest(verb, "");
  }

  /** Reads a whole command, which its first byte has framed. */
  public static NexStarRequest decode(String wire) {
    Optional<NexStarCommand> verb =
        wire.isEmpty() ? Optional.empty() : NexStarCommand.of(wire.charAt(0));
    return new NexStarRequest(
        verb.orElseThrow(() -> new BadInput(NexStarBytes.show(wire) + " is not a NexStar command")),
        wire.substring(1));
  }

  public String encode() {
    return verb.letter() + data;
  }

  /** The bytes of data that its reply has before the closing '#'. */
  public int replyBytes() {
    return verb == NexStarCommand.PASS_THROUGH
        ? PassThrough.decode(data).replyBytes()
        : verb.replyBytes();
  }

  /**
   * The data of the reply, once what has been received holds all of it. It is longer than {@link
   * #replyBytes} if a pass-through found no device, or is a Sky-Watcher's six-digit version.
   */
  public Optional<String> replyIn(String received) {
    int end = received.indexOf('#', replyBytes());
    return end < 0 ? Optional.empty() : Optional.of(received.substring(0, end));
  }
}
