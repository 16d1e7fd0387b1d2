package org.aptscope.app.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Every target, with the folder, servers and log that they need. */
final class FuzzTargets implements AutoCloseable {
  private final LoggedFaults faults = new LoggedFaults();
  private final ServerTargets servers;
  private final DeviceTargets devices;
  private final List<FuzzTarget> all;

  FuzzTargets(Path scratch) throws IOException {
    servers = new ServerTargets(scratch.resolve("served"));
    devices = new DeviceTargets(scratch.resolve("devices"));
    all =
        Stream.of(
                TextTargets.all(),
                new FileTargets(Files.createDirectories(scratch.resolve("files"))).all(),
                devices.all(),
                servers.all())
            .flatMap(List::stream)
            .toList();
  }

  List<FuzzTarget> matching(String pattern) {
    return all.stream().filter(target -> target.name().matches(pattern)).toList();
  }

  @Override
  public void close() {
    servers.close();
    devices.close();
    faults.close();
  }
}
