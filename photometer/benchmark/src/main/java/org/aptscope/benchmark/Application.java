package org.aptscope.benchmark;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;

/** What the benchmarks need from the program that they measure. */
public interface Application {
  /** The class whose {@code main} method starts the program in a process of its own. */
  Class<?> mainClass();

  /** Runs one command line in this process, and gives its exit status. */
  int run(PrintWriter out, PrintWriter err, String... arguments);

  /** Starts every protocol's server on the network, and opens the log, which the result closes. */
  Closeable serve(Rig rig, Network network) throws IOException;
}
