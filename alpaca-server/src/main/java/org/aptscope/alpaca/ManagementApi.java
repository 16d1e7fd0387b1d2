package org.aptscope.alpaca;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Version;

/** The management API. */
final class ManagementApi {
  private static final String ID_FILE = "alpaca-id";

  private final Observatory observatory;
  private final List<AlpacaDevice> devices;
  private final String serverId;

  ManagementApi(Observatory observatory, List<AlpacaDevice> devices) {
    this.observatory = observatory;
    this.devices = devices;
    serverId = serverId(observatory.context());
  }

  /** Clients find their device again by its id, so that is kept in the home. */
  private static String serverId(Context context) {
    try {
      Path file = context.home().file(ID_FILE, () -> UUID.randomUUID() + "\n");
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      context
          .events()
          .warn(
              context.home().resolve(ID_FILE)
                  + " cannot be kept, so Alpaca clients may have to choose their devices again");
      return context.home().folder().toString();
    }
  }

  /** Each path of the management API, with its value. */
  Map<String, Supplier<Object>> values() {
    return Map.of(
        "/management/apiversions",
        () -> List.of(1),
        "/management/v1/description",
        this::description,
        "/management/v1/configureddevices",
        () -> devices.stream().map(this::entry).toList());
  }

  private Map<String, Object> description() {
    return AlpacaJson.object(
        "ServerName",
        serverName(observatory.context()),
        "Manufacturer",
        "aptscope",
        "ManufacturerVersion",
        Version.NUMBER,
        "Location",
        location(observatory.snapshot().site()));
  }

  private Map<String, Object> entry(AlpacaDevice device) {
    UUID id = UUID.nameUUIDFromBytes((serverId + device.path()).getBytes(StandardCharsets.UTF_8));
    return AlpacaJson.object(
        "DeviceName",
        device.name,
        "DeviceType",
        device.type,
        "DeviceNumber",
        0,
        "UniqueID",
        id.toString());
  }

  static String serverName(Context context) {
    return context.simulated() ? "aptscope (simulated)" : "aptscope";
  }

  static String location(Site site) {
    return String.format(
        Locale.ROOT,
        "latitude %.4f, longitude %.4f, %.0f m",
        site.latitude().degrees(),
        site.longitude().degrees(),
        site.heightMetres());
  }
}
