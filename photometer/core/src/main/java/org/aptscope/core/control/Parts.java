package org.aptscope.core.control;

import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Waiter;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.mount.Mount;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.pmt.Counter;
import org.aptscope.core.pmt.Pmt;
import org.aptscope.core.run.lifecycle.Runner;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.time.ClockWatch;
import org.aptscope.core.wheel.FilterChanger;

/** The observatory's parts, built in the order in which they need each other. */
final class Parts {
  final ClockWatch clockWatch;
  final PdBoard board;
  final Mount mount;
  final Counter counter;
  final Pmt pmt;
  final FilterChanger wheel;
  final Runner runner;
  final SafetyMonitor weather;

  Parts(Context context, Hardware hardware, Waiter waiter) {
    clockWatch = new ClockWatch(context.clock(), context.events());
    board = new PdBoard(hardware.pd(), context.clock(), context.events());
    mount = hardware.mount().apply(context, board);
    weather = hardware.weather();
    counter = new Counter(board, context.clock());
    pmt =
        new Pmt(
            context,
            board,
            counter,
            clockWatch,
            () -> BrightObjects.hazard(context, mount.state().pointing().observed()));
    wheel = new FilterChanger(context, board);
    runner =
        new Runner(
            new Instruments(
                context, mount, pmt, counter, wheel, clockWatch, weather::unsafe, waiter));
  }

  /** In the order of polling: the board first, so that the rest see its fresh state. */
  List<Polled> polled() {
    return List.of(board, mount, pmt, counter, wheel);
  }
}
