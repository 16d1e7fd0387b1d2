package org.aptscope.app.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.aptscope.app.Cli;
import org.aptscope.core.settings.Home;
import org.aptscope.disk.Disk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("try") // A lock does its work by being open.
class BackupTest {
  @TempDir Path folder;
  private Path home;
  private Path archive;
  private Path restored;

  @BeforeEach
  void makeHome() throws IOException {
    home = Files.createDirectory(folder.resolve("home"));
    archive = folder.resolve("a.zip");
    restored = folder.resolve("restored");
    put("aptscope.toml", "[tube]\nvolts = 900\n");
    put("raw/2026-12-20_RZ Cas.csv", "a,b\n1,2\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1", "0.2"})
  void aStoredHomeComesBackWholeButForItsPositionAndItsRun(String release) throws IOException {
    Path stored = Path.of(System.getProperty("aptscope.root"), "app/src/test/homes", release);
    assertThat(Cli.run("backup", archive, "--home", stored).status()).isZero();
    assertThat(restore().status()).isZero();
    Map<String, String> expected = contents(stored);
    assertThat(expected.remove("simulated-position.state")).isNotNull();
    expected.remove("unfinished-run.csv");
    assertThat(contents(restored)).isEqualTo(expected).containsKey("simulated-pointing.state");
  }

  @Test
  void onlyWhatLastsIsTakenAndItStaysPrivate() throws IOException {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    Files.writeString(disk.resolve("RZ_Cas.csv"), "far");
    Files.createSymbolicLink(home.resolve("minima"), disk);
    Files.createSymbolicLink(home.resolve("reports"), folder.resolve("unmounted"));
    Files.createSymbolicLink(home.resolve("lx200"), Path.of("/dev/null"));
    put("tell.sh", "true\n");
    Files.setPosixFilePermissions(
        home.resolve("tell.sh"), PosixFilePermissions.fromString("rwxr-xr-x"));
    Map<String, String> expected = contents(home);
    expected.put("minima/RZ_Cas.csv", "far");
    for (String name :
        List.of(
            "api-address",
            "raw/.1.tmp",
            "checkpoint.state",
            "position.state",
            "notify.url.outbox")) {
      put(name, "x\n");
    }
    try (Closeable lock = new Home(home).lock();
        ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      socket.bind(UnixDomainSocketAddress.of(home.resolve("socket")));
      Cli backup = Cli.run("backup", archive, "--home", home, "--json");
      assertThat(backup.out()).contains("reports is not in the backup");
      assertThat(backup.status()).isEqualTo(1);
      assertThat(Cli.run("backup", archive, "--home", home, "--force").err()).contains("is kept");
    }
    assertThat(Files.getPosixFilePermissions(archive))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(restore().status()).isZero();
    assertThat(contents(restored)).isEqualTo(expected);
    assertThat(restored.resolve("tell.sh")).isExecutable();
    assertThat(Files.getPosixFilePermissions(restored.resolve("aptscope.toml")))
        .doesNotContain(PosixFilePermission.OTHERS_READ);
  }

  @Test
  void filesThatAreBeingWrittenAreTakenWhole() throws Exception {
    String row = "r".repeat(9999) + "\n";
    put("raw/live.csv", row);
    put("measurements/live.csv", row);
    put("pointing.state", "0\n".repeat(5000));
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Integer> server =
        new FutureTask<>(
            () -> {
              int rounds = 0;
              while (!done.get() && rounds < 500) {
                Disk.append(home.resolve("raw/live.csv"), row.getBytes(StandardCharsets.UTF_8));
                Disk.append(
                    home.resolve("measurements/live.csv"), row.getBytes(StandardCharsets.UTF_8));
                rounds++;
                put("pointing.state", ((rounds % 10) + "\n").repeat(5000));
              }
              return rounds;
            });
    new Thread(server).start();
    Cli backup = Cli.run("backup", archive, "--home", home);
    done.set(true);
    server.get();
    assertThat(backup.status()).as(backup.err()).isZero();
    assertThat(restore().status()).isZero();
    long measured = Files.size(restored.resolve("measurements/live.csv"));
    long raw = Files.size(restored.resolve("raw/live.csv"));
    assertThat(List.of(measured, raw)).allMatch(bytes -> bytes % row.length() == 0);
    assertThat(raw).isGreaterThanOrEqualTo(measured);
    List<String> model = Files.readAllLines(restored.resolve("pointing.state"));
    assertThat(model).hasSize(5000).containsOnly(model.get(0));
  }

  @Test
  void nothingIsOverwrittenUnasked() throws IOException {
    Files.writeString(archive, "mine");
    assertThat(Cli.run("backup", archive, "--home", home).status()).isEqualTo(1);
    assertThat(archive).hasContent("mine");
    assertThat(Cli.run("backup", archive, "--home", home, "--force").status()).isZero();
    assertThat(Cli.run("backup", home, "--home", home).status()).isEqualTo(2);
    assertThat(Cli.run("backup", folder, "--home", folder.resolve("none")).status()).isEqualTo(2);

    try (Closeable lock = Home.open(restored).lock()) {
      assertThat(restore().err()).contains("already running");
    }
    Files.writeString(restored.resolve("runs.csv"), "mine");
    assertThat(restore().status()).isEqualTo(1);
    assertThat(contents(restored)).isEqualTo(Map.of("runs.csv", "mine"));
  }

  @Test
  void damageAnywhereIsFoundOrHarmless() throws IOException {
    Cli.run("backup", archive, "--home", home);
    byte[] whole = Files.readAllBytes(archive);
    for (int at = 0; at < whole.length; at += 3) {
      byte[] spoilt = whole.clone();
      spoilt[at] = (byte) ~spoilt[at];
      Files.write(archive, spoilt);
      restored = folder.resolve("restored" + at);
      Cli restore = restore();
      if (restore.status() == 0) {
        assertThat(contents(restored)).as("byte " + at).isEqualTo(contents(home));
      } else {
        assertThat(restore.status()).as(restore.err()).isEqualTo(2);
        assertThat(restored).doesNotExist();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"../out.toml", "raw/../../out.toml", "FOLDER/out.toml", "."})
  void noEntryLeavesTheHome(String name) throws IOException {
    Cli.run("backup", archive, "--home", home);
    repack(text -> text.replace("aptscope.toml", name.replace("FOLDER", folder.toString())), "");
    assertThat(restore().status()).isEqualTo(2);
    assertThat(restored).doesNotExist();
    assertThat(folder.resolve("out.toml")).doesNotExist();
  }

  @Test
  void oneThatWasPackedAgainInAFolderOpensUnlessItWasEdited() throws IOException {
    Cli.run("backup", archive, "--home", home);
    repack(text -> text, "backup/");
    assertThat(restore().status()).isZero();
    assertThat(contents(restored)).isEqualTo(contents(home));
    repack(text -> text.replace("volts = 900", "volts = 990"), "");
    assertThat(Cli.run("restore", archive, "--check").err()).contains("aptscope.toml");
    repack(text -> text.replace("\"format\":1", "\"format\":2"), "");
    assertThat(Cli.run("restore", archive, "--check").err()).contains("later aptscope");
  }

  private void repack(UnaryOperator<String> change, String within) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile old = new ZipFile(archive.toFile());
        ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : old.stream().toList()) {
        zip.putNextEntry(new ZipEntry(within + change.apply(entry.getName())));
        zip.write(
            change
                .apply(new String(old.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                .getBytes(StandardCharsets.UTF_8));
      }
    }
    Files.write(archive, bytes.toByteArray());
  }

  private Cli restore() {
    return Cli.run("restore", archive, "--home", restored);
  }

  private void put(String name, String text) throws IOException {
    new Home(home).replace(name, text);
  }

  private static Map<String, String> contents(Path top) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(top)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        contents.put(
            top.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    contents.remove("aptscope.lock");
    return contents;
  }
}
