package org.aptscope.app.doctor;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.api.control.CheckResult;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Version;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.apt.BoardLink;
import org.aptscope.drivers.apt.SupplyCalibration;
import org.aptscope.drivers.apt.ports.BoardPort;
import org.aptscope.drivers.apt.ports.SerialBoards;
import org.aptscope.wire.serial.Connector;

/** Finds both boards as {@code serve} would, and asks what they are and what their inputs read. */
final class BoardChecks {
  private static final List<String> AXES = List.of("right ascension", "declination");
  // A board that has just been reset has yet to debounce its keys and judge the light.
  private static final Duration SETTLING = Duration.ofMillis(300);
  private static final String PROTOCOL = "1";
  // Where STATE has its flags, and two of them.
  private static final int FLAGS = 8;
  private static final int FIRST_SWITCH = 64;
  private static final int TRIPPED = 512;
  private static final int MEASURED_VOLTS = 10;
  // The board's own margin. Its latch takes 10 s to be sure, so the reading is judged here.
  private static final int LIVE_VOLTS = 120;
  private static final String SUPPLY = "high voltage";

  private final SerialBoards boards;
  private final RemoteChecks remote;
  private final List<CheckResult> findings = new ArrayList<>();

  private BoardChecks(SerialBoards boards, RemoteChecks remote) {
    this.remote = remote;
    this.boards = boards;
  }

  @SuppressWarnings("try")
  static List<CheckResult> of(Home home, RemoteChecks remote) {
    Closeable lock;
    try {
      lock = home.lock();
    } catch (FileSystemException e) {
      return List.of(
          CheckResult.fault(
              "boards",
              e.getFile() + " cannot be written",
              "run this as the user who owns the home"));
    } catch (IOException e) {
      // Opening a port resets its board, which would end the night's run.
      return List.of(
          CheckResult.skipped(
              "boards",
              "aptscope is serving from this home and holds the ports; 'aptscope status' shows the boards, or stop it and run this again"));
    }
    try (lock) {
      List<CheckResult> boards =
          remote.usesBoards()
              ? onPorts(home, remote)
              : List.of(
                  CheckResult.skipped("boards", "neither the mount nor the photometer is on them"));
      return Stream.of(boards, remote.ssp(), remote.mount().stream().toList())
          .flatMap(List::stream)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<CheckResult> onPorts(Home home, RemoteChecks remote) {
    try (SerialBoards boards =
        SerialBoards.openAfresh(
            home, port -> remote.hasMountOn(port) || remote.hasPhotometerOn(port))) {
      boards.awaitFirstSearch();
      new SystemClock().sleep(SETTLING);
      return new BoardChecks(boards, remote).all();
    } catch (BadInput | IOException | UncheckedIOException e) {
      return List.of(CheckResult.skipped("boards", "not looked for until serial.csv is mended"));
    }
  }

  private List<CheckResult> all() {
    examine(BoardPort.PD, boards.pd(), this::pdInputs);
    boards
        .handbox()
        .ifPresentOrElse(
            handbox -> examine(BoardPort.HB, handbox, this::keys),
            () ->
                findings.add(
                    CheckResult.skipped("HB board", "serial.csv says there is no handbox")));
    return findings;
  }

  private void examine(String board, Connector connector, Consumer<BoardLink> inputs) {
    String check = board + " board";
    BoardLink link = new BoardLink(board, connector, new SystemClock(), event -> {});
    try {
      List<String> identity = link.ask("IDENT").words();
      CheckResult firmware = firmware(check, boards.portOf(board).orElse("its port"), identity);
      findings.add(firmware);
      if (firmware.status() != CheckResult.Status.FAULT) {
        inputs.accept(link);
      }
    } catch (Refused e) {
      // The telescope works without a handbox.
      findings.add(
          board.equals(BoardPort.PD)
              ? CheckResult.fault(check, e.getMessage())
              : CheckResult.warning(
                  check, e.getMessage() + " (with no handbox, make its port none)"));
    }
  }

  /** The identity is the board, its protocol and its version. */
  static CheckResult firmware(String check, String port, List<String> identity) {
    String cure =
        "flash it with the firmware of aptscope " + Version.NUMBER + " (docs/hardware.md)";
    if (identity.size() < 3 || !identity.get(1).equals(PROTOCOL)) {
      return CheckResult.fault(
          check,
          "on " + port + ", speaks another protocol (" + String.join(" ", identity) + ")",
          cure);
    }
    String detail = "on " + port + ", firmware " + identity.get(2);
    return identity.get(2).equals(Version.NUMBER)
        ? CheckResult.ok(check, detail)
        : CheckResult.warning(check, detail + ", which will work but is not this version's", cure);
  }

  private void pdInputs(BoardLink link) {
    int flags = numbers(link, "STATE", FLAGS + 1)[FLAGS];
    List<String> open =
        IntStream.range(0, AXES.size())
            .filter(axis -> (flags & FIRST_SWITCH << axis) != 0)
            .mapToObj(AXES::get)
            .toList();
    findings.add(
        remote.hasMount()
            ? CheckResult.skipped("limit switches", "the board does not drive this mount")
            : open.isEmpty()
                ? CheckResult.ok("limit switches", "all closed")
                : CheckResult.fault(
                    "limit switches",
                    "open in "
                        + String.join(" and ", open)
                        + ", so the drive will not move that way",
                    "move off the switch, mend its wire, or link its pin to ground if no switch is fitted"));
    if (!remote.hasAptPhotometer()) {
      return;
    }
    findings.add(
        (flags & TRIPPED) != 0
            ? CheckResult.fault(
                "light trip",
                "tripped before the board enabled the voltage",
                "turn off a supply that is on by hand, cover the PMT, and look for noise on the pulse input or a low overload pin")
            : CheckResult.ok("light trip", "clear"));
    findings.add(supply(link));
  }

  private CheckResult supply(BoardLink link) {
    SupplyCalibration calibration = remote.supply();
    link.ask("BEGIN", 1);
    boolean calibrated = calibration.sendTo(link);
    new SystemClock().sleep(SETTLING);
    return supply(
        calibration, calibrated, numbers(link, "STATE", MEASURED_VOLTS + 1)[MEASURED_VOLTS]);
  }

  static CheckResult supply(SupplyCalibration calibration, boolean calibrated, int volts) {
    if (calibration.watched() && volts > LIVE_VOLTS) {
      return CheckResult.fault(
          SUPPLY,
          "the supply gives " + volts + " V that was not asked for",
          "unless it was on in the last few minutes, unplug it and check its relay and monitor wiring (docs/hardware.md); with no monitor wired, set "
              + PmtSettings.BY_HAND.key());
    }
    if (!calibrated) {
      return calibration.changesScale()
          ? CheckResult.fault(SUPPLY, SupplyCalibration.OLD_FIRMWARE)
          : CheckResult.warning(SUPPLY, SupplyCalibration.OLD_FIRMWARE);
    }
    return calibration.watched()
        ? CheckResult.ok(SUPPLY, "off, and reads " + volts + " V")
        : CheckResult.skipped(SUPPLY, "the supply is set by hand, and has no monitor wired");
  }

  private void keys(BoardLink link) {
    int held = numbers(link, "KEYST", 2)[1];
    List<Integer> down =
        IntStream.range(0, 16).filter(key -> (held >> key & 1) != 0).boxed().toList();
    findings.add(
        down.isEmpty()
            ? CheckResult.ok("keypad", "no key is down")
            : CheckResult.warning(
                "keypad",
                "down: " + down + ", counting from 0 at the top left",
                "free the key, or look for damp or a short in its wires"));
  }

  private static int[] numbers(BoardLink link, String command, int count) {
    return link.ask(command)
        .numbers()
        .filter(numbers -> numbers.length >= count)
        .orElseThrow(
            () ->
                new Refused(
                    Refusal.FAILED, "its reply to " + command + " makes no sense; flash it again"));
  }
}
