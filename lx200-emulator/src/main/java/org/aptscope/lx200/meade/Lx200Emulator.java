package org.aptscope.lx200.meade;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Version;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountState;
import org.aptscope.lx200.port.CommandFramer;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;

/**
 * One port's LX200: the commands that identify it, and the table to which the other classes add
 * theirs.
 */
public final class Lx200Emulator implements CommandProtocol {
  private final Lx200Table table = new Lx200Table();
  private final EmulatorPort port;
  private boolean highPointingPrecision;

  public Lx200Emulator(EmulatorPort port) {
    this.port = port;
    ZonedDateTime started = port.now().atZone(ZoneOffset.UTC);
    table.on(Lx200Framer.ACKNOWLEDGE, client -> completedFuture(isAltAzimuth() ? "A" : "P"));
    table.get("GW", this::status);
    table.get("GVP", () -> "aptscope");
    table.get("GVN", () -> Version.NUMBER);
    table.get("GVF", () -> "aptscope " + Version.NUMBER);
    table.get("GVD", () -> DateTimeFormatter.ofPattern("MMM dd uuuu", Locale.US).format(started));
    table.get("GVT", () -> DateTimeFormatter.ofPattern("HH:mm:ss", Locale.US).format(started));
    table.on("P", client -> completedFuture(togglePointingPrecision()));
    new Lx200Pointing(port).addTo(table);
    new Lx200Motion(port).addTo(table);
    new Lx200Site(port).addTo(table);
    new Lx200Clock(port).addTo(table);
  }

  @Override
  public CommandFramer newFramer() {
    return new Lx200Framer();
  }

  @Override
  public CompletableFuture<String> answer(EmulatorClient client, String command) {
    return table.answer(client, command);
  }

  private boolean isAltAzimuth() {
    return port.mount().capabilities().geometry() == Geometry.ALT_AZIMUTH;
  }

  private String status() {
    MountState mount = port.mount();
    String geometry =
        switch (mount.capabilities().geometry()) {
          case FORK -> "P";
          case GERMAN -> "G";
          case ALT_AZIMUTH -> "A";
        };
    return geometry + (mount.tracking() ? "T" : "N") + Lx200Table.flag(mount.trusted());
  }

  // It changes nothing here, but Cartes du Ciel toggles until it reads the mode that it wants.
  private String togglePointingPrecision() {
    highPointingPrecision = !highPointingPrecision;
    return highPointingPrecision ? "HIGH PRECISION" : "LOW PRECISION";
  }
}
