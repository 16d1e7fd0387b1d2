package org.aptscope.core.handbox;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** The stack of screens, and the keys that mean the same on all of them. For the owner thread. */
final class ScreenStack {
  private static final Caller CALLER = new Caller(Caller.Protocol.HANDBOX, "");
  private static final int BRIGHTEST = 255;

  private final Observatory observatory;
  private final RunSetUp setUp;
  private final Screen menuScreen;
  private final Deque<Screen> opened = new ArrayDeque<>();
  private Key speed = Key.MEDIUM;
  private int backlight = 63;

  ScreenStack(Observatory observatory, Menu menu) {
    this.observatory = observatory;
    setUp = new RunSetUp(observatory.context());
    menuScreen = new MenuScreen(menu, this);
  }

  Context context() {
    return observatory.context();
  }

  Snapshot snapshot() {
    return observatory.snapshot();
  }

  RunSetUp setUp() {
    return setUp;
  }

  /** The speed key that was pressed last. */
  Key speed() {
    return speed;
  }

  int backlight() {
    return backlight;
  }

  Screen screen() {
    return Objects.requireNonNullElse(opened.peek(), menuScreen);
  }

  Display display() {
    WheelState wheel = snapshot().wheel();
    return wheel != null && asksForFilter()
        ? new Display(
            "Turn to filter " + wheel.wanted(),
            wheel.names().get(wheel.wanted() - 1) + ", then SELECT")
        : screen().display();
  }

  /** While a star is being centred the keys are for jogging, and that prompt names the filter. */
  private boolean asksForFilter() {
    WheelState wheel = snapshot().wheel();
    Prompt prompt = snapshot().run().prompt();
    return wheel != null
        && wheel.awaitingHand()
        && (prompt == null || prompt.kind() == Prompt.Kind.FILTER);
  }

  void press(Key key) {
    switch (key) {
      case STOP -> submit(new MountCommand.Stop());
      case VOLTAGE_OFF -> report(new PmtCommand.Power(false), "Voltage off");
      case DIMMER -> backlight /= 2;
      case BRIGHTER -> backlight = Math.min(BRIGHTEST, 2 * backlight + 1);
      default -> {
        if (!asksForFilter()) {
          guarded(() -> navigate(key));
        } else if (key == Key.SELECT) {
          submit(new WheelCommand.Confirm());
        }
      }
    }
  }

  private void navigate(Key key) {
    speed = key == Key.FAST || key == Key.MEDIUM || key == Key.SLOW ? key : speed;
    while (key == Key.TOP && !opened.isEmpty()) {
      back();
    }
    if (key == Key.EXIT && !opened.isEmpty()) {
      back();
    } else if (key == Key.COUNTS && !(screen() instanceof CountsScreen)) {
      open(new CountsScreen(this));
    } else {
      screen().press(key);
    }
  }

  void open(Screen screen) {
    screen().hide();
    if (screen() instanceof MessageScreen) {
      opened.pop();
    }
    opened.push(screen);
  }

  void back() {
    screen().hide();
    opened.poll();
  }

  void say(String message) {
    open(new MessageScreen(this, message));
  }

  <T> void choose(List<T> choices, String what, Function<T, String> label, Consumer<T> chosen) {
    if (choices.isEmpty()) {
      say("There are no " + what);
    } else {
      open(new ChoiceScreen<>(this, choices, label, chosen));
    }
  }

  /** Submits a command; a refusal is shown. */
  void submit(Command command) {
    submit(command, () -> {});
  }

  void submit(Command command, Runnable accepted) {
    observatory
        .submit(CALLER, command)
        .thenAccept(
            outcome -> {
              if (outcome instanceof Outcome.Denied denied) {
                say(denied.message());
              } else {
                guarded(accepted);
              }
            });
  }

  void report(Command command, String accepted) {
    submit(command, () -> say(accepted));
  }

  private void guarded(Runnable step) {
    try {
      step.run();
    } catch (Refused | BadInput | UncheckedIOException e) {
      say(String.valueOf(e.getMessage()));
    }
  }
}
