package org.aptscope.core.nexstar;

import java.util.Optional;
import org.aptscope.astro.BadInput;

/** One command to a hand control. */
public record Request(Verb verb, String data) {
  public Request {
    Bytes.expect(data, verb.dataBytes(), "the data of command " + verb.letter());
  }

  public static Request of(Verb verb) {
    return new Request(verb, "");
  }

  /** Reads a whole command, which its first byte has framed. */
  public static Request decode(String wire) {
    Optional<Verb> verb = wire.isEmpty() ? Optional.empty() : Verb.of(wire.charAt(0));
    return new Request(
        verb.orElseThrow(() -> new BadInput(Bytes.show(wire) + " is not a NexStar command")),
        wire.substring(1));
  }

  public String encode() {
    return verb.letter() + data;
  }

  /** The bytes of data that its reply has before the closing '#'. */
  public int replyBytes() {
    return verb == Verb.PASS_THROUGH ? PassThrough.decode(data).replyBytes() : verb.replyBytes();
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
