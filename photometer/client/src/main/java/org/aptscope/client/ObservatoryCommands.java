package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The commands of the observatory as a whole. */
final class ObservatoryCommands {
  private ObservatoryCommands() {}

  static ClientCommand status() {
    return new ClientCommand("Show the mount, PMT, filter and run.")
        .runs(call -> call.print(call.server().get("/status"), StatusText::whole));
  }

  static ClientCommand log() {
    return new ClientCommand("Show the latest lines of the log.")
        .flag("-f --follow", "Go on showing lines; with --json, one object a line.")
        .option("-n --lines", "N", "How many past lines (default: 20).")
        .runs(ObservatoryCommands::log);
  }

  static ClientCommand who() {
    return new ClientCommand("List the connected clients.").runs(ObservatoryCommands::who);
  }

  private static void who(Invocation call) throws InterruptedException {
    JsonNode clients = call.server().get("/clients");
    ClockText clock = ClockText.of(call);
    call.print(
        clients,
        all ->
            TextFormats.table(
                List.of("Id", "Protocol", "Name", "Since (" + clock.word() + ")"),
                all.path("clients"),
                one ->
                    List.of(
                        field(one, "id"),
                        field(one, "protocol"),
                        field(one, "name"),
                        clock.dateAndTime(one.path("since")))));
  }

  static ClientCommand kick() {
    return new ClientCommand("Disconnect a client.")
        .word("ID", "Its number in 'who'.")
        .runs(
            call ->
                call.done(
                    call.server().delete("/clients/" + ApiClient.escape(call.text("ID"))), ""));
  }

  static ClientCommand endpoints() {
    return new ClientCommand("List the ways in, with their epochs.")
        .runs(
            call ->
                call.print(
                    call.server().get("/endpoints"),
                    all ->
                        TextFormats.table(
                            List.of("Endpoint", "Address", "Epoch"),
                            all.path("endpoints"),
                            one ->
                                List.of(
                                    field(one, "name"),
                                    field(one, "address"),
                                    field(one, "epoch").replace("j", "J").replace('_', ' ')))));
  }

  static ClientCommand lock() {
    return new ClientCommand("Refuse everyone else's commands, except stop and voltage-off.")
        .posts("/lock", "Locked; anyone can still stop the telescope and switch the voltage off.");
  }

  static ClientCommand unlock() {
    return new ClientCommand("End the lock.")
        .flag("--force", "Even if it is another client's.")
        .runs(
            call ->
                call.done(
                    call.server()
                        .post("/unlock", JsonTrees.object().put("force", call.has("--force"))),
                    "Unlocked."));
  }

  static ClientCommand site() {
    return new ClientCommand("Show the site, or change it until the next restart.")
        .optionalWords(
            "SITE",
            "LAT,LON,HEIGHT, east positive; location.csv keeps it for good, and needs no restart.")
        .runs(ObservatoryCommands::site);
  }

  static ClientCommand clock() {
    return new ClientCommand("Confirm the server's clock, if it has jumped or was never set.")
        .with(
            "confirm",
            new ClientCommand("Say that the clock is right as it stands.")
                .posts("/clock/confirm", "The clock is trusted."));
  }

  static ClientCommand alarm() {
    return new ClientCommand("Show the alarm, or answer it.")
        .runs(
            call ->
                call.print(
                    call.server()
                        .get("/status")
                        .<ObjectNode>deepCopy()
                        .retain("alarm", "alarm_answered"),
                    status ->
                        status.hasNonNull("alarm")
                            ? "ALARM: " + StatusText.alarm(status)
                            : "There is no alarm."))
        .with(
            "answer",
            new ClientCommand("Say that you know of the alarm, so that it is not sent again.")
                .posts("/alarm/answer", ""));
  }

  static ClientCommand send() {
    return new ClientCommand("Send the PD board a raw command, which cannot bypass an interlock.")
        .words("FRAME", "Such as IDENT or STATE.")
        .runs(
            call ->
                call.done(
                    call.server()
                        .post("/send", JsonTrees.object().put("frame", call.text("FRAME"))),
                    ""));
  }

  static ClientCommand shutdown() {
    return new ClientCommand(
            "Stop the mount, switch the voltage off, close any roof and end the server.")
        .posts("/shutdown", "The server is shutting down.");
  }

  private static void site(Invocation call) throws InterruptedException {
    if (call.has("SITE")) {
      call.server().put("/site", JsonTrees.object().put("site", call.text("SITE")));
    }
    call.print(
        call.server().get("/status").path("site"),
        site ->
            TextFormats.number(site, "lat_deg", "Latitude %.5f")
                + TextFormats.number(site, "lon_deg", ", longitude %.5f (east positive)")
                + TextFormats.number(site, "height_m", ", height %.0f m"));
  }

  private static void log(Invocation call) throws InterruptedException {
    int lines = (int) call.number("--lines", 20, 0, 500);
    ClockText clock = ClockText.of(call);
    if (!call.has("--follow")) {
      call.print(
          call.server().get("/log?lines=" + lines),
          log -> TextFormats.lines(log.path("lines"), line -> TextFormats.logLine(line, clock)));
      return;
    }
    try (EventFeed feed = call.server().events("types=log&log_lines=" + lines)) {
      for (EventFeed.Event event = feed.next(); !event.is("closing"); event = feed.next()) {
        call.print(event.data(), line -> TextFormats.logLine(line, clock));
        // The output has closed, as when it is piped to a program that has ended.
        if (call.out().checkError()) {
          return;
        }
      }
    }
    call.progress("aptscope: " + EventFeed.CLOSING);
  }
}
