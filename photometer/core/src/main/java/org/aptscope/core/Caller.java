package org.aptscope.core;

/** Who asks. The name tells clients of one protocol apart, and identifies a jog or the lock. */
public record Caller(Protocol protocol, String name) {
  public static final Caller RUN = new Caller(Protocol.AUTOMATIC, "the run");
  public static final Caller SAFETY = new Caller(Protocol.AUTOMATIC, "the safety shutdown");

  /** How it is connected. */
  public enum Protocol {
    NATIVE("client"),
    HANDBOX("handbox"),
    INDI("INDI"),
    ALPACA("Alpaca"),
    LX200("LX200"),
    NEXSTAR("NexStar"),
    STELLARIUM("Stellarium"),
    /** aptscope itself, acting with no person at hand. */
    AUTOMATIC("");

    private final String label;

    Protocol(String label) {
      this.label = label;
    }
  }

  /** Whether it is part of aptscope, rather than a standard device's client. */
  public boolean isOwn() {
    return protocol == Protocol.NATIVE || protocol == Protocol.HANDBOX || isAutomatic();
  }

  public boolean isAutomatic() {
    return protocol == Protocol.AUTOMATIC;
  }

  @Override
  public String toString() {
    return (protocol.label + " " + name).strip();
  }
}
