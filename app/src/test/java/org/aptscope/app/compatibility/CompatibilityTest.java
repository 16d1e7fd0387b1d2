package org.aptscope.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.aptscope.app.Served;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a release offered to programs must still be there, as CONTRIBUTING.md promises. Each
 * folder of {@code src/test/releases} lists what one release offered. An entry that has gone fails
 * the test, and a new one does not. Never remove a line from a list.
 *
 * <p>To record a release, name it in a system property. Recording only ever adds lines:
 *
 * <pre>
 * mvn -pl app -am test -Dtest=CompatibilityTest -Dsurefire.failIfNoSpecifiedTests=false \
 *     -Daptscope.release=0.2
 * </pre>
 *
 * <p>An Alpaca device cannot list its members, so add a request for each new member to the new
 * release's {@code alpaca-members.txt} yourself.
 */
class CompatibilityTest {
  private static final Path RELEASES = Path.of("src/test/releases");

  private static Served server;

  @BeforeAll
  static void serve(@TempDir Path home) throws IOException {
    server = Served.simulating(home);
  }

  @AfterAll
  static void stop() throws IOException {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void commandsAndOptionsRemain() throws IOException {
    assertKept("commands.txt", Commands.syntax());
  }

  @Test
  void consoleVerbsRemain() throws IOException {
    assertKept("console.txt", Commands.consoleVerbs(server.home()));
  }

  @Test
  void printedJsonKeysRemain(@TempDir Path folder) throws IOException {
    assertKept("command-json.txt", PrintedJson.keys(folder, server.home()));
  }

  @Test
  void settingsKeepTheirKeysAndDefaults() throws Exception {
    Set<String> settings = new TreeSet<>();
    for (JsonNode setting : Http.json(server.api("/api/v1/settings")).path("settings")) {
      settings.add(setting.path("key").asText() + " = " + setting.path("default").asText());
    }
    assertKept("settings.txt", settings);
  }

  @Test
  void apiRoutesFieldsAndEventsRemain() throws Exception {
    assertKept("api.txt", OpenApi.entries(Http.get(server.api("/api/v1/openapi.yaml")).body()));
  }

  @Test
  void indiPropertiesRemain(@TempDir Path home) throws Exception {
    Set<String> entries = Indi.entries(server.port(7624));
    // Only a German mount has a side of the pier.
    Files.writeString(home.resolve("aptscope.toml"), "[mount]\ngeometry = \"german\"\n");
    try (Served german = Served.simulating(home)) {
      Indi.entries(german.port(7624)).stream()
          .filter(entry -> entry.contains("TELESCOPE_PIER_SIDE"))
          .forEach(entries::add);
    }
    assertKept("indi.txt", entries);
  }

  @Test
  void alpacaDevicesAndActionsRemain() throws Exception {
    assertKept("alpaca-devices.txt", new Alpaca(server.port(11111)).devices());
  }

  @Test
  void alpacaMembersRemain() throws Exception {
    String list = "alpaca-members.txt";
    assertKept(list, new Alpaca(server.port(11111)).answered(recorded(list)));
  }

  @Test
  void handboxActionsRemain() throws IOException {
    // The standard menu uses every action. A number in that column leads to another item.
    assertKept(
        "handbox.txt",
        Files.readAllLines(server.home().resolve("menu.csv")).stream()
            .filter(line -> !line.startsWith("#"))
            .skip(1)
            .map(line -> line.substring(line.lastIndexOf(',') + 1).strip())
            .filter(action -> !action.matches("\\d*"))
            .toList());
  }

  @Test
  void publicJavaClassesAndMembersRemain() throws IOException {
    assertKept("java.txt", JavaApi.entries("org.aptscope.astro"));
  }

  private static void assertKept(String list, Collection<String> offered) throws IOException {
    String release = System.getProperty("aptscope.release");
    if (release != null) {
      Path file = Files.createDirectories(RELEASES.resolve(release)).resolve(list);
      Set<String> entries = new TreeSet<>(offered);
      entries.addAll(lines(file));
      Files.writeString(file, String.join("\n", entries) + "\n");
    }
    Set<String> missing = recorded(list);
    assertThat(missing).as("the entries recorded in %s", list).isNotEmpty();
    offered.forEach(missing::remove);
    assertThat(missing)
        .withFailMessage(
            "A release offered these entries of %s, and they have gone:%n%s",
            list, String.join("\n", missing))
        .isEmpty();
  }

  /** The entries of one list, from every release. */
  private static Set<String> recorded(String list) throws IOException {
    Set<String> entries = new TreeSet<>();
    try (Stream<Path> releases = Files.list(RELEASES)) {
      for (Path release : releases.toList()) {
        entries.addAll(lines(release.resolve(list)));
      }
    }
    return entries;
  }

  private static List<String> lines(Path file) throws IOException {
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }
}
