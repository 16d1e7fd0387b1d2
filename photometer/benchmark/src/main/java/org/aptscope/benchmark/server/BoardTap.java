package org.aptscope.benchmark.server;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aptscope.benchmark.Application;
import org.aptscope.wire.board.BoardFrame;
import org.slf4j.LoggerFactory;

/** Runs aptscope as it is, and prints the time at which each halt has reached a simulated board. */
final class BoardTap extends AppenderBase<ILoggingEvent> {
  private static final String HALT = "HALTM";
  private static final int BOTH_AXES = 3;

  /** Runs a command line of the application in a process that has the tap. */
  static ChildProcess start(Application application, List<String> arguments) throws IOException {
    List<String> line = new ArrayList<>(arguments);
    line.add(0, application.mainClass().getName());
    return ChildProcess.java(BoardTap.class, line);
  }

  /** The first argument names the application's main class, which is given the others. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Logger arrivals = (Logger) LoggerFactory.getLogger("org.aptscope.simulator.SimulatedBoard");
    BoardTap tap = new BoardTap();
    tap.start();
    arrivals.addAppender(tap);
    arrivals.setAdditive(false);
    arrivals.setLevel(Level.TRACE);
    Class.forName(arguments[0])
        .getMethod("main", String[].class)
        .invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
  }

  @Override
  protected void append(ILoggingEvent arrival) {
    if (arrival.getArgumentArray()[0] instanceof BoardFrame frame && frame.head().equals(HALT)) {
      System.out.println(
          String.join(" ", HALT, frame.words().get(0), arrival.getInstant().toString()));
    }
  }

  /** When the board in that process had been told, since the given time, to halt both axes. */
  static Instant halted(ChildProcess tapped, Instant since)
      throws IOException, InterruptedException {
    int axes = 0;
    while (true) {
      String[] words = tapped.nextLine().split(" ", -1);
      if (words[0].equals(HALT) && Instant.parse(words[2]).isAfter(since)) {
        axes |= Integer.parseInt(words[1]);
        if (axes == BOTH_AXES) {
          return Instant.parse(words[2]);
        }
      }
    }
  }
}
