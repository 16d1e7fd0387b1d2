package org.aptscope.drivers.apt;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.aptscope.core.Events;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Controller;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;

/**
 * The photomultiplier and drives board. Rates and times here are the board's own; {@link
 * #clockRate} converts them. A command throws {@link Refused} if it fails. For the owner thread.
 */
public final class PdBoard implements Controller {
  /** A gate's count so far. */
  public record Tally(int gate, boolean done, boolean overflow, int count) {}

  private static final int PROTOCOL = 1;
  private static final Set<String> HARMLESS = Set.of("IDENT", "STATE", "TALLY");
  // A reply that took longer than this was repeated or delayed, and would spoil the measurement of
  // the board's clock rate.
  private static final long PROMPT_NANOS = Duration.ofMillis(40).toNanos();

  private final BoardLink link;
  private final Clock clock;
  private final Events events;
  private final BoardClock boardClock = new BoardClock();
  // While the board is away, the reasons may take turns.
  private final Set<String> reported = new HashSet<>();
  private @Nullable PdState state;
  private @Nullable String problem = "the PD board has not been reached yet";
  private int token = -1;
  private int session;

  public PdBoard(Connector connector, Clock clock, Events events) {
    this.link = new BoardLink("PD", connector, clock, frame -> {});
    this.clock = clock;
    this.events = events;
  }

  /** The state as last read; empty while the board cannot be reached. */
  public Optional<PdState> state() {
    return Optional.ofNullable(state);
  }

  @Override
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /**
   * Goes up at first contact and after each reset, when a driver must configure the board again.
   */
  public int session() {
    return session;
  }

  /** Board seconds in each true second. */
  public double clockRate() {
    return boardClock.rate();
  }

  /** Reads the state again. */
  @Override
  public void poll() {
    try {
      state = read();
      if (problem != null) {
        events.info("the PD board is connected");
      }
      problem = null;
      reported.clear();
    } catch (Refused e) {
      if (reported.add(e.getMessage())) {
        // Finding a board takes a few seconds at every start, which is no error yet.
        Consumer<String> tell = session == 0 ? events::warn : events::error;
        tell.accept(e.getMessage());
      }
      state = null;
      problem = e.getMessage();
    }
  }

  private PdState read() {
    long asked = clock.nanos();
    int[] numbers = numbers("STATE", PdState.NUMBERS);
    if (numbers[0] != token) {
      begin();
    } else if (clock.nanos() - asked < PROMPT_NANOS) {
      boardClock.observe(asked, numbers[1]);
    }
    return PdState.of(asked, numbers);
  }

  private void begin() {
    List<String> identity = link.ask("IDENT").words();
    if (identity.size() < 2
        || !identity.get(0).equals("PD")
        || !identity.get(1).equals(Integer.toString(PROTOCOL))) {
      throw new Refused(
          Refusal.NOT_CONNECTED,
          "the board says it is "
              + String.join(" ", identity)
              + ", not PD "
              + PROTOCOL
              + "; flash this version's firmware");
    }
    int fresh = 1 + Math.floorMod(clock.now().toEpochMilli(), Integer.MAX_VALUE - 1);
    link.ask("BEGIN", fresh);
    if (session > 0) {
      events.warn("the PD board was reset");
    }
    token = fresh;
    session++;
    boardClock.restart();
  }

  private int[] numbers(String command, int count) {
    return link.ask(command)
        .numbers()
        .filter(numbers -> numbers.length >= count)
        .orElseThrow(
            () ->
                new Refused(
                    Refusal.NOT_CONNECTED,
                    "the PD board's reply to "
                        + command
                        + " makes no sense; flash this version's firmware"));
  }

  public void configureAxis(int axis, int stepsPerSecond, int acceleration, int min, int max) {
    link.ask("AXCFG", axis, stepsPerSecond, acceleration, min, max);
  }

  /** Rates are in steps a second. */
  public void track(double first, double second) {
    link.ask("TRACK", Math.round(first * 1e6), Math.round(second * 1e6));
  }

  /** Speeds are in steps a second; 0 leaves that axis alone. */
  public void moveTo(int firstOffset, double firstSpeed, int secondOffset, double secondSpeed) {
    link.ask(
        "MOVTO",
        firstOffset,
        (long) Math.ceil(firstSpeed * 1e3),
        secondOffset,
        (long) Math.ceil(secondSpeed * 1e3));
  }

  public void halt(boolean first, boolean second) {
    link.ask("HALTM", (first ? 1 : 0) | (second ? 2 : 0));
  }

  public void guide(int axis, double stepsPerSecond, int milliseconds) {
    link.ask("GUIDE", axis, Math.round(stepsPerSecond * 1e6), milliseconds);
  }

  /** The position at which an axis's home sensor last changed. */
  public int homeEdge(int axis) {
    return numbers("EDGES", 2)[axis];
  }

  public void openGate(int gate, int milliseconds) {
    link.ask("COUNT", gate, milliseconds);
  }

  public Tally tally() {
    int[] numbers = numbers("TALLY", 3);
    return new Tally(numbers[0], numbers[1] >= 2, numbers[1] == 3, numbers[2]);
  }

  public void turnWheel(int slot) {
    link.ask("FILTR", slot);
  }

  public void configureVoltage(int ceiling, int voltsPerSecond, int tripRate) {
    link.ask("HVCFG", ceiling, voltsPerSecond, tripRate);
  }

  /** False, with a warning, if the firmware is too old for it. */
  boolean calibrateSupply(SupplyCalibration calibration) {
    boolean taken = calibration.sendTo(link);
    if (!taken) {
      events.warn(SupplyCalibration.OLD_FIRMWARE);
    }
    return taken;
  }

  public void setVoltage(int volts) {
    link.ask("HVSET", volts);
  }

  public void clearTrip() {
    link.ask("HVCLR");
  }

  /**
   * Sends a command as typed, if it is one that can neither move the mount nor raise the voltage.
   */
  @Override
  public String sendRaw(String typed) {
    String text = typed.strip().replaceAll("^\\^|\\$$", "");
    if (HARMLESS.contains(text)) {
      return "^" + link.ask(text).body() + "$";
    }
    if (text.equals("CREGI") || text.startsWith("INTDU")) {
      return "^" + link.askPublished(text) + "$";
    }
    throw new Refused(
        Refusal.NOT_ALLOWED,
        "only IDENT, STATE, TALLY, INTDU and CREGI may be sent raw; motion, filters and voltage go through their own commands and interlocks");
  }

  @Override
  public void close() {
    link.close();
  }
}
