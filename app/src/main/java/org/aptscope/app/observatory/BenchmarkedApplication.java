package org.aptscope.app.observatory;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import org.aptscope.app.Main;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.log.Log;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.Benchmark;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import picocli.CommandLine;

/** This program, as the benchmarks see it. */
final class BenchmarkedApplication implements Application {
  /** The {@code benchmark} command. */
  static CommandLine command() {
    return Benchmark.of(new BenchmarkedApplication());
  }

  @Override
  public Class<?> mainClass() {
    return Main.class;
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    return Main.run(out, err, arguments);
  }

  @Override
  public Closeable serve(Rig rig, Network network) throws IOException {
    HomeWatcher files =
        new HomeWatcher(
            rig.loop(), AllSettings.in(rig.context().home()).known(), HomeWatcher.Overrides.NONE);
    FrontEnds.start(rig.loop(), files, network, rig.attachHandbox(), rig.simulator());
    Log log = new Log(rig.context(), false);
    return log::close;
  }
}
