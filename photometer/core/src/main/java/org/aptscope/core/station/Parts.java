package org.aptscope.core.station;

import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.Part;
import org.aptscope.core.Waiter;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.mount.Mount;
import org.aptscope.core.run.Instruments;
import org.aptscope.core.run.Runner;
import org.aptscope.core.time.ClockWatch;
import org.aptscope.core.tube.BrightObjects;
import org.aptscope.core.tube.Counter;
import org.aptscope.core.tube.Tube;
import org.aptscope.core.wheel.Wheel;

/** The observatory's parts, built in the order in which they need each other. */
final class Parts {
  final ClockWatch clockWatch;
  final PdBoard board;
  final Mount mount;
  final Counter counter;
  final Tube tube;
  final Wheel wheel;
  final Runner runner;
  final Weather weather;

  Parts(Context context, Hardware hardware, Waiter waiter) {
    clockWatch = new ClockWatch(context.clock(), context.events());
    board = new PdBoard(hardware.pd(), context.clock(), context.events());
    mount = hardware.mount().apply(context, board);
    weather = hardware.weather();
    counter = new Counter(board, context.clock());
    tube =
        new Tube(
            context,
            board,
            counter,
            clockWatch,
            () -> BrightObjects.hazard(context, mount.state().pointing().observed()));
    wheel = new Wheel(context, board);
    runner =
        new Runner(
            new Instruments(
                context, mount, tube, counter, wheel, clockWatch, weather::unsafe, waiter));
  }

  /** In the order of polling: the board first, so that the rest see its fresh state. */
  List<Part> polled() {
    return List.of(board, mount, tube, counter, wheel);
  }
}
