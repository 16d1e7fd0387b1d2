package org.aptscope.core;

/** Who asks. The name tells clients of one protocol apart, and identifies a jog or the lock. */
public record Caller(Protocol protocol, String name) {
  /** The way in. */
  public enum Protocol {
    NATIVE("client"),
    HANDBOX("handbox"),
    INDI("INDI"),
    ALPACA("Alpaca"),
    LX200("LX200"),
    NEXSTAR("NexStar"),
    STELLARIUM("Stellarium");

    private final String label;

    Protocol(String label) {
      this.label = label;
    }
  }

  /** Whether it is one of aptscope's own ways in, rather than a standard device's client. */
  public boolean isOwn() {
    return protocol == Protocol.NATIVE || protocol == Protocol.HANDBOX;
  }

  @Override
  public String toString() {
    return (protocol.label + " " + name).strip();
  }
}
