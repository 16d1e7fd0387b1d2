package org.aptscope.client;

import static org.aptscope.client.Text.field;

import java.util.List;

/** The commands of the observatory as a whole. */
final class StationVerbs {
  private StationVerbs() {}

  static Verb status() {
    return new Verb("Show the mount, tube, filter and run.")
        .runs(call -> call.print(call.server().get("/status"), Status::whole));
  }

  static Verb log() {
    return new Verb("Show the latest lines of the log.")
        .flag("-f --follow", "Go on showing lines; with --json, one object a line.")
        .option("-n --lines", "N", "How many past lines (default: 20).")
        .runs(StationVerbs::log);
  }

  static Verb who() {
    return new Verb("List the connected clients.")
        .runs(
            call ->
                call.print(
                    call.server().get("/clients"),
                    all ->
                        Text.table(
                            List.of("Id", "Protocol", "Name", "Since (UTC)"),
                            all.path("clients"),
                            one ->
                                List.of(
                                    field(one, "id"),
                                    field(one, "protocol"),
                                    field(one, "name"),
                                    Text.time(one, "since")))));
  }

  static Verb kick() {
    return new Verb("Disconnect a client.")
        .word("ID", "Its number in 'who'.")
        .runs(
            call ->
                call.done(call.server().delete("/clients/" + Servers.escape(call.text("ID"))), ""));
  }

  static Verb endpoints() {
    return new Verb("List the ways in, with their epochs.")
        .runs(
            call ->
                call.print(
                    call.server().get("/endpoints"),
                    all ->
                        Text.table(
                            List.of("Endpoint", "Address", "Epoch"),
                            all.path("endpoints"),
                            one ->
                                List.of(
                                    field(one, "name"),
                                    field(one, "address"),
                                    field(one, "epoch").replace("j", "J").replace('_', ' ')))));
  }

  static Verb lock() {
    return new Verb("Refuse everyone else's commands, except stop and voltage-off.")
        .posts("/lock", "Locked; anyone can still stop the telescope and switch the voltage off.");
  }

  static Verb unlock() {
    return new Verb("End the lock.")
        .flag("--force", "Even if it is another client's.")
        .runs(
            call ->
                call.done(
                    call.server().post("/unlock", Json.object().put("force", call.has("--force"))),
                    "Unlocked."));
  }

  static Verb site() {
    return new Verb("Show the site, or change it until the next restart.")
        .optionalWords("SITE", "LAT,LON,HEIGHT, east positive; location.csv keeps it for good.")
        .runs(StationVerbs::site);
  }

  static Verb clock() {
    return new Verb("Confirm the server's clock, if it has jumped or was never set.")
        .with(
            "confirm",
            new Verb("Say that the clock is right as it stands.")
                .posts("/clock/confirm", "The clock is trusted."));
  }

  static Verb send() {
    return new Verb("Send the PD board a raw command, which cannot bypass an interlock.")
        .words("FRAME", "Such as IDENT or STATE.")
        .runs(
            call ->
                call.done(
                    call.server().post("/send", Json.object().put("frame", call.text("FRAME"))),
                    ""));
  }

  static Verb shutdown() {
    return new Verb("Stop the mount, switch the voltage off and end the server.")
        .posts("/shutdown", "The server is shutting down.");
  }

  private static void site(Call call) throws InterruptedException {
    if (call.has("SITE")) {
      call.server().put("/site", Json.object().put("site", call.text("SITE")));
    }
    call.print(
        call.server().get("/status").path("site"),
        site ->
            Text.number(site, "lat_deg", "Latitude %.5f")
                + Text.number(site, "lon_deg", ", longitude %.5f (east positive)")
                + Text.number(site, "height_m", ", height %.0f m"));
  }

  private static void log(Call call) throws InterruptedException {
    int lines = (int) call.number("--lines", 20, 0, 500);
    if (!call.has("--follow")) {
      call.print(
          call.server().get("/log?lines=" + lines),
          log -> Text.lines(log.path("lines"), Text::logLine));
      return;
    }
    try (Feed feed = call.server().events("types=log&log_lines=" + lines)) {
      for (Feed.Event event = feed.next(); !event.is("closing"); event = feed.next()) {
        call.print(event.data(), Text::logLine);
        // As when the lines go to a program that has ended.
        if (call.out().checkError()) {
          return;
        }
      }
    }
    call.progress("aptscope: " + Feed.CLOSING);
  }
}
