package org.aptscope.alpaca;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.core.Observatory;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Version;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.settings.TelescopeSettings;

/**
 * What a client's settings button opens. The pages only show: this port has no authentication, so
 * settings are changed in the home's files.
 */
final class SetupPages {
  private final Observatory observatory;
  private final List<AlpacaDevice> devices;

  SetupPages(Observatory observatory, List<AlpacaDevice> devices) {
    this.observatory = observatory;
    this.devices = devices;
  }

  /** Each page's path, with its HTML. */
  Map<String, Supplier<String>> pages() {
    Map<String, Supplier<String>> pages = new HashMap<>();
    pages.put("/", this::serverPage);
    pages.put("/setup", this::serverPage);
    devices.forEach(device -> pages.put(address(device), () -> devicePage(device)));
    return pages;
  }

  private static String address(AlpacaDevice device) {
    return "/setup/v1/" + device.path() + "/setup";
  }

  private String serverPage() {
    return page(
        ManagementApi.serverName(observatory.context()) + " " + Version.NUMBER,
        "The Automatic Photometric Telescope, at "
            + ManagementApi.location(observatory.snapshot().site()),
        devices.stream()
            .map(device -> row(device.name, "/api/v1/" + device.path() + "/"))
            .collect(Collectors.joining()));
  }

  private String devicePage(AlpacaDevice device) {
    Snapshot now = observatory.snapshot();
    String rows =
        switch (device.type) {
          case AlpacaTelescope.TYPE ->
              row("Site (location.csv)", ManagementApi.location(now.site()))
                  + settings(
                      AlpacaServer.EPOCH,
                      AlpacaServer.JOG_SILENCE,
                      TelescopeSettings.APERTURE,
                      TelescopeSettings.FOCAL_LENGTH,
                      SiteSettings.CLIENTS_MAY_SET);
          case AlpacaFilterWheel.TYPE ->
              IntStream.range(0, now.requireWheel().names().size())
                  .mapToObj(
                      i -> row("Position " + i + " (scope.csv)", now.requireWheel().names().get(i)))
                  .collect(Collectors.joining());
          default ->
              settings(PmtSettings.VOLTS, PmtSettings.CEILING, PmtSettings.CLIENTS_MAY_RAISE);
        };
    return page(
        device.name,
        device.description
            + ". To change a setting, edit aptscope.toml or the file named, in aptscope's home"
            + " folder, and restart it.",
        rows);
  }

  private String settings(Setting<?>... shown) {
    Settings settings = observatory.context().settings();
    return Stream.of(shown)
        .map(setting -> row(setting.key() + " = " + settings.literal(setting), setting.meaning()))
        .collect(Collectors.joining());
  }

  private String page(String title, String summary, String rows) {
    String links =
        devices.stream()
            .map(device -> "<a href=\"" + address(device) + "\">" + escape(device.name) + "</a>")
            .collect(Collectors.joining(" | "));
    return String.format(
        Locale.ROOT,
        """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%1$s</title>
      <style>
      body { background: #000; color: #e66; font: 1.1rem sans-serif; margin: 2rem }
      a { color: #f99 }
      th, td { text-align: left; padding: .3rem 1.5rem .3rem 0; vertical-align: top }
      </style>
      <h1>%1$s</h1>
      <p>%2$s</p>
      <table>
      %3$s</table>
      <p>%4$s</p>
      </html>
      """,
        escape(title),
        escape(summary),
        rows,
        links);
  }

  private static String row(String heading, String text) {
    return "<tr><th>" + escape(heading) + "</th><td>" + escape(text) + "</td></tr>\n";
  }

  /** For text between tags; no user's text goes into an attribute. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
