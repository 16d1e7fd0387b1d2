package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Served;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.SiteSettings;

/** A simulated observatory in a home of its own, seen past the browser. */
final class ConsoleServer implements AutoCloseable {

  private Served served;

  ConsoleServer(String settings, String... options) throws IOException {
    Path home = Files.createTempDirectory("console");
    Files.writeString(home.resolve("aptscope.toml"), settings);
    // Without this, every test would have the banner about the default site.
    AllSettings.in(Home.open(home)).set(SiteSettings.CONFIRMED.key(), "true");
    served = Served.simulating(home, options);
  }

  private ConsoleServer(Served served) {
    this.served = served;
  }

  static ConsoleServer inEmptyHome(String... options) throws IOException {
    return new ConsoleServer(Served.start(Files.createTempDirectory("console"), options));
  }

  Served served() {
    return served;
  }

  Path file(String name) {
    return served.home().resolve(name);
  }

  /** Starts again, in the same home and on the same ports. */
  void restart(String... options) throws IOException {
    served.close();
    served = Served.onOffset(served.home(), served.offset(), options);
  }

  JsonNode call(String method, String route, String json) throws IOException, InterruptedException {
    return served.call(method, route, json);
  }

  JsonNode get(String route) throws IOException, InterruptedException {
    return served.get(route);
  }

  /** A part of the status, by its JSON pointer. */
  JsonNode status(String pointer) throws IOException, InterruptedException {
    return get("/status").at(pointer);
  }

  void awaitStatus(String pointer, Object value) {
    Browser.soon()
        .untilAsserted(
            () -> assertThat(status(pointer).asText()).as(pointer).isEqualTo(value.toString()));
  }

  @Override
  public void close() throws IOException {
    served.close();
    Browser.delete(served.home());
  }
}
