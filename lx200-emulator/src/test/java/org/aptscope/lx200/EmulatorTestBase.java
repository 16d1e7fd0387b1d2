package org.aptscope.lx200;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fresh bench, with a TCP connection of each protocol. */
abstract class EmulatorTestBase {
  @TempDir Path home;
  EmulatorFixture bench;
  EmulatorFixture.Talk lx200;
  EmulatorFixture.Talk nexStar;

  @BeforeEach
  void open() throws IOException {
    bench = new EmulatorFixture(home);
    lx200 = bench.lx200().connect();
    nexStar = bench.nexStar().connect();
  }

  @AfterEach
  void close() {
    bench.close();
  }
}
