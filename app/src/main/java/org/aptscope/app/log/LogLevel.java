package org.aptscope.app.log;

import ch.qos.logback.classic.Level;
import org.aptscope.core.settings.Setting;

/** How much is logged: the original's levels 1 to 4. Each includes those before it. */
public enum LogLevel {
  ERROR,
  WARNING,
  INFO,
  DEBUG;

  public static final Setting<LogLevel> SETTING =
      Setting.choice(
          "log.level",
          INFO,
          "How much goes to the log; \"debug\" adds every frame to and from the boards."
              + " That fills it quickly. The four are the original APT program's levels 1 to 4.");

  Level threshold() {
    return switch (this) {
      case ERROR -> Level.ERROR;
      case WARNING -> Level.WARN;
      case INFO -> Level.INFO;
      case DEBUG -> Level.DEBUG;
    };
  }
}
