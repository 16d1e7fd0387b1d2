package org.aptscope.app.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.aptscope.app.Served;
import org.aptscope.core.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive and the Debian package, unpacked away from the checkout. */
class PackagesIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  @TempDir Path folder;

  private Process start(Path output, Object... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().put("HOME", folder.toString());
    builder.environment().remove("APTSCOPE_HOME");
    return builder.start();
  }

  private String run(Object... command) throws Exception {
    Path output = Files.createTempFile(folder, "run", ".log");
    int status = start(output, command).waitFor();
    assertThat(status).as(Files.readString(output)).isZero();
    return Files.readString(output);
  }

  private void demonstratesAndServes(Path aptscope) throws Exception {
    assertThat(run(aptscope, "demo")).contains("RZ Cas", "HJD");
    assertThat(folder.resolve(".aptscope-simulated")).isNotEmptyDirectory();
    Path output = folder.resolve("serve.log");
    Process server =
        start(output, aptscope, "serve", "--simulate", "--port-offset", Served.freeOffset());
    try {
      await()
          .atMost(Duration.ofSeconds(90))
          .until(() -> Files.readString(output).contains("aptscope ready"));
      assertThat(run(aptscope, "status", "--json", "--home", folder.resolve(".aptscope-simulated")))
          .contains("\"simulated\":true");
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  @Test
  void theArchiveRunsFromAFolderWithASpaceInItsName() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my programs"));
    run(
        "tar",
        "-xf",
        TARGET.resolve("aptscope-" + Version.NUMBER + ".tar.gz"),
        "-C",
        place,
        "--strip-components=1");
    demonstratesAndServes(place.resolve("bin/aptscope"));
    assertThat(place.resolve("aptscope.jsa")).isNotEmptyFile();
    assertThat(place.resolve("bin/aptscope.cmd")).content().contains("aptscope.jar", "\r\n");
  }

  @Test
  void theDebianPackageHasEveryPartAndOwnsNoData() throws Exception {
    Path deb = TARGET.resolve("aptscope_" + Version.NUMBER + "_all.deb");
    Path root = folder.resolve("root");
    run("dpkg-deb", "-x", deb, root);
    assertThat(run("dpkg-deb", "-f", deb, "Architecture")).isEqualTo("all\n");
    assertThat(
            Stream.of(
                "usr/bin/indi_aptscope",
                "usr/share/aptscope/firmware/pd.hex",
                "usr/share/aptscope/firmware/hb.hex",
                "usr/share/indi/indi_aptscope.xml",
                "lib/systemd/system/aptscope.service",
                "lib/udev/rules.d/70-aptscope.rules",
                "usr/share/doc/aptscope/docs/reference/commands.md",
                "usr/share/doc/aptscope/NOTICE"))
        .allSatisfy(name -> assertThat(root.resolve(name)).isNotEmptyFile());
    assertThat(root.resolve("var")).doesNotExist();
    assertThat(root.resolve("usr/share/bash-completion/completions/aptscope"))
        .content()
        .contains("--port-offset");
    try (InputStream page =
        new GZIPInputStream(
            Files.newInputStream(root.resolve("usr/share/man/man1/aptscope.1.gz")))) {
      assertThat(new String(page.readAllBytes(), StandardCharsets.UTF_8))
          .contains(".SS aptscope run start");
    }
    demonstratesAndServes(root.resolve("usr/bin/aptscope"));
  }
}
