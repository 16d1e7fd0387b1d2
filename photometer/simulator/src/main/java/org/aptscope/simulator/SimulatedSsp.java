package org.aptscope.simulator;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * An Optec SSP-3 or SSP-5 at the end of its serial cable, with the faults that it can have. It
 * takes both spellings of each command, and is deaf while it counts or moves. Thread-safe.
 */
public final class SimulatedSsp implements Connector {
  /** Which detector it has. */
  public enum Model {
    SSP3,
    SSP5
  }

  private static final int COMMAND_LENGTH = 6;
  private static final double SILENCE_ENDS_COMMAND = 0.03;
  private static final double SECONDS_A_BYTE = 10.0 / 19200;
  private static final double SECONDS_A_SLOT = 0.4;
  private static final double HOMING_SECONDS = 3;
  private static final double MIRROR_SECONDS = 1;

  private final Object lock;
  private final PdHardware hardware;
  private final SspHead head;
  private final RandomGenerator random;
  private final StringBuilder command = new StringBuilder();
  private final StringBuilder output = new StringBuilder();
  private @Nullable Line line;
  private @Nullable Supplier<String> work;
  private double workEnds;
  private double lastByte;
  private int centiseconds = 100;
  private boolean serialMode;
  private boolean motorSlider;
  private boolean motorMirror;
  private boolean stuck;
  private boolean plugged = true;
  private double lossChance;
  private int toLose;

  SimulatedSsp(Object lock, PdHardware hardware, SspHead head, RandomGenerator random) {
    this.lock = lock;
    this.hardware = hardware;
    this.head = head;
    this.random = random;
  }

  /** Without its motor, a part ignores its commands. */
  public void fitMotors(boolean slider, boolean mirror) {
    change(
        () -> {
          motorSlider = slider;
          motorMirror = mirror;
        });
  }

  /** Pushes the slider by hand to a filter, counted from 1. */
  public void slideTo(int slot) {
    change(() -> head.slot = slot);
  }

  /** Turns the flip mirror by hand. */
  public void turnMirror(boolean toEyepiece) {
    change(() -> head.toEyepiece = toEyepiece);
  }

  /** The filter in the light path; 0 between two. */
  public int slot() {
    return look(() -> head.slot);
  }

  public boolean viewsThroughEyepiece() {
    return look(() -> head.toEyepiece);
  }

  /** In serial mode its own buttons are dead. */
  public boolean isInSerialMode() {
    return look(() -> serialMode);
  }

  /** Sets the offset, in counts a second at gain 1, and how it drifts from now on. */
  public void setZero(double countsPerSecond, double driftPerHour) {
    change(() -> head.setZero(countsPerSecond, driftPerHour, hardware.elapsed()));
  }

  /** The chance that any reply is lost. */
  public void loseReplies(double chance) {
    change(() -> lossChance = chance);
  }

  public void loseNextReplies(int count) {
    change(() -> toLose = count);
  }

  /** Makes the motor slider stick between two filters on its next move, or frees it. */
  public void jamSlider(boolean jammed) {
    change(() -> stuck = jammed);
  }

  /** Pulls the serial adapter out of the computer, or puts it back. */
  public void plug(boolean in) {
    change(
        () -> {
          plugged = in;
          line = in ? line : null;
        });
  }

  /** Switches it off and on, so that it forgets all that it was told. */
  public void powerCycle() {
    change(
        () -> {
          serialMode = false;
          work = null;
          centiseconds = 100;
          head.gainCode = 3;
          head.slot = motorSlider ? 1 : head.slot;
          head.open(0);
        });
  }

  @Override
  public ByteLink connect() throws IOException {
    synchronized (lock) {
      if (!plugged) {
        throw new IOException("its serial adapter is unplugged");
      }
      line = new Line();
      return line;
    }
  }

  private void change(Runnable change) {
    synchronized (lock) {
      catchUp();
      change.run();
    }
  }

  private <T> T look(Supplier<T> value) {
    synchronized (lock) {
      catchUp();
      return value.get();
    }
  }

  private void catchUp() {
    hardware.catchUp();
    if (!command.isEmpty() && hardware.elapsed() - lastByte > SILENCE_ENDS_COMMAND) {
      endCommand();
    }
    if (work != null && hardware.elapsed() >= workEnds && !head.isCounting()) {
      String reply = work.get();
      work = null;
      if (!isLost()) {
        output.append(reply).append("\n\r");
      }
    }
  }

  private boolean isLost() {
    boolean lost = toLose > 0 || random.nextDouble() < lossChance;
    toLose = Math.max(0, toLose - 1);
    return lost;
  }

  private void receive(byte value) {
    if (work == null) {
      command.append((char) (value & 0xFF));
      lastByte = hardware.elapsed();
      if (command.length() == COMMAND_LENGTH) {
        endCommand();
      }
    }
  }

  /** Only the second letter and the digits matter. A command that it lacks is ignored. */
  private void endCommand() {
    String text = command.toString();
    command.setLength(0);
    if (text.length() < COMMAND_LENGTH - 1
        || text.charAt(0) != 'S'
        || !(serialMode || text.charAt(1) == 'S')) {
      return;
    }
    int digit = text.length() == COMMAND_LENGTH ? Character.digit(text.charAt(5), 10) : -1;
    switch (text.charAt(1)) {
      case 'S' -> acknowledge(0, () -> serialMode = true);
      case 'G' -> {
        if (digit >= 1 && digit <= 3) {
          acknowledge(0, () -> head.gainCode = digit);
        }
      }
      case 'I' -> {
        if (text.matches("SI\\d{4}")) {
          acknowledge(0, () -> centiseconds = Integer.parseInt(text.substring(2)));
        }
      }
      case 'C' -> {
        head.open(centiseconds / 100.0);
        begin(head.left(), () -> String.format(Locale.ROOT, "C=%05d", head.counter()));
      }
      case 'F' -> slide(digit, SECONDS_A_SLOT * Math.abs(digit - head.slot));
      case 'H' -> slide(1, HOMING_SECONDS);
      case 'V' -> {
        if (motorMirror && (digit == 0 || digit == 1)) {
          acknowledge(MIRROR_SECONDS, () -> head.toEyepiece = digit == 0);
        }
      }
      case 'E' -> {
        serialMode = false;
        begin(0, () -> "END");
      }
      default -> {}
    }
  }

  private void slide(int slot, double seconds) {
    if (motorSlider && slot >= 1 && slot <= SspHead.SLOTS) {
      head.slot = 0;
      if (!stuck) {
        acknowledge(seconds, () -> head.slot = slot);
      }
    }
  }

  private void acknowledge(double seconds, Runnable effect) {
    begin(
        seconds,
        () -> {
          effect.run();
          return "!";
        });
  }

  private void begin(double seconds, Supplier<String> atItsEnd) {
    work = atItsEnd;
    workEnds = hardware.elapsed() + seconds + 2 * COMMAND_LENGTH * SECONDS_A_BYTE;
  }

  /** It never waits, whatever the time-out: time passes only when the host lets it. */
  private final class Line implements ByteLink {
    @Override
    public void write(byte[] bytes) throws IOException {
      synchronized (lock) {
        catchUpIfOpen();
        for (byte value : bytes) {
          receive(value);
        }
      }
    }

    @Override
    public int read(byte[] buffer, Duration timeout) throws IOException {
      synchronized (lock) {
        catchUpIfOpen();
        int count = Math.min(buffer.length, output.length());
        for (int i = 0; i < count; i++) {
          buffer[i] = (byte) output.charAt(i);
        }
        output.delete(0, count);
        return count;
      }
    }

    private void catchUpIfOpen() throws IOException {
      if (!equals(line)) {
        throw new IOException("its serial adapter was unplugged");
      }
      catchUp();
    }

    @Override
    public void close() {
      synchronized (lock) {
        line = equals(line) ? null : line;
      }
    }
  }
}
