package org.aptscope.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.core.Context;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.time.SystemClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

@SuppressWarnings("try")
class LogTest {
  @TempDir Path folder;

  private Context context(String toml) throws IOException {
    Home home = new Home(folder);
    Files.writeString(folder.resolve("aptscope.toml"), toml);
    return new Context(
        home,
        AllSettings.in(home).read(),
        ScopeTable.read(home),
        Location.CRAYFORD,
        new SystemClock(),
        true);
  }

  @ParameterizedTest
  @CsvSource({
    "error, <error>",
    "warning, <error> <warning> <library>",
    "info, <error> <warning> <library> <info>",
    "debug, <error> <warning> <library> <info> <detail> <frame>"
  })
  void eachLevelAddsToTheOneBefore(String level, String expected) throws IOException {
    Context context = context("[log]\nlevel = \"" + level + "\"\n");
    try (Log log = new Log(context, false)) {
      context.events().error("<error>");
      context.events().warn("<warning>");
      LoggerFactory.getLogger("io.netty").warn("<library>");
      context.events().info("<info>");
      LoggerFactory.getLogger(LogTest.class).debug("<detail>");
      LoggerFactory.getLogger("wire.board").debug("<frame>");
      LoggerFactory.getLogger("io.netty").debug("<chatter>");
    }
    assertThat(
            Stream.of(Files.readString(folder.resolve("logs/aptscope.log")).split("\\s"))
                .filter(word -> word.startsWith("<")))
        .containsExactly(expected.split(" "));
    assertThat(context.events().recent()).as("what clients are shown").hasSize(3);
  }

  @Test
  void aQuietLogStillRecordsWhenTheServerRan() throws IOException {
    new Log(context("[log]\nlevel = \"error\"\n"), false).close();
    assertThat(Files.readAllLines(folder.resolve("logs/aptscope.log"))).hasSize(2);
  }

  @Test
  void aLogThatMayHoldTheTokenIsClosedToOthers() throws IOException {
    new Log(context("[network]\nlog_wire = true\n"), false).close();
    assertThat(Files.getPosixFilePermissions(folder.resolve("logs")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
  }
}
