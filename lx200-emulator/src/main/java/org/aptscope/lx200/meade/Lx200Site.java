package org.aptscope.lx200.meade;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.Site;
import org.aptscope.lx200.port.EmulatorPort;
import org.aptscope.lx200.port.SiteAndTimeReports;

/** The site and its four names. Longitude is west positive here. */
final class Lx200Site {
  private static final List<String> SLOTS = List.of("M", "N", "O", "P");
  private static final int LONGEST_NAME = 15;

  private final EmulatorPort port;
  private final Map<String, String> names = new HashMap<>(Map.of("M", "APT"));

  Lx200Site(EmulatorPort port) {
    this.port = port;
  }

  void addTo(Lx200Table table) {
    table.get("Gt", () -> Lx200Angles.signed(site().latitude(), false));
    table.get("Gg", () -> Lx200Angles.turn(site().longitude().times(-1), false));
    table.onValue(
        "St",
        (client, text) ->
            Lx200Angles.parseDegrees(text, 90)
                .map(north -> SiteAndTimeReports.site(port, client, north, site().longitude(), "1"))
                .orElse(completedFuture("0")));
    table.onValue(
        "Sg",
        (client, text) ->
            Lx200Angles.parseDegrees(text, 360)
                .map(
                    west ->
                        SiteAndTimeReports.site(
                            port, client, site().latitude(), west.times(-1), "1"))
                .orElse(completedFuture("0")));
    for (String slot : SLOTS) {
      table.get("G" + slot, () -> names.getOrDefault(slot, "Site " + (SLOTS.indexOf(slot) + 1)));
      table.set("S" + slot, (client, text) -> rename(slot, text.strip()));
    }
  }

  private Site site() {
    return port.observatory().snapshot().site();
  }

  private boolean rename(String slot, String name) {
    boolean valid = !name.isEmpty() && name.length() <= LONGEST_NAME;
    if (valid) {
      names.put(slot, name);
    }
    return valid;
  }
}
