package org.aptscope.client;

import static org.aptscope.client.Waiting.NO_WAIT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Optional;

/** The everyday commands that move the mount. */
final class SlewCommands {
  static final String[] DIRECTIONS = {"north", "south", "east", "west"};
  static final String AT_ONCE = "Return as soon as it has begun.";

  private static final String TARGET =
      "A name (RZ Cas, Vega, Moon), RA and Dec (02:48:55.5 +69:38:03; J2000 unless B1950 or"
          + " apparent follows), 'hadec HA DEC' or 'azalt AZ ALT'.";
  private static final double LEASE_SECONDS = 2;
  private static final long RENEWAL_MILLIS = 250;

  private SlewCommands() {}

  static ClientCommand goTo() {
    return new ClientCommand("Slew to a target, and wait until it is there.")
        .words("TARGET", TARGET)
        .option(
            "--pier-side", "SIDE", "Where a German mount is to end: east or west.", "east", "west")
        .flag("--preview", "Only say how long the slew would take and how low it would go.")
        .flag(NO_WAIT, AT_ONCE)
        .runs(
            call -> {
              if (call.has("--preview")) {
                preview(call);
              } else {
                ObjectNode order = target(call);
                pierSide(call).ifPresent(side -> order.put("pier_side", side));
                call.server().post("/mount/goto", order);
                Waiting.forSlew(call);
              }
            });
  }

  static ClientCommand sync() {
    return new ClientCommand("Tell the mount that it points at a target now.")
        .words("TARGET", TARGET)
        .flag("--force", "Accept a correction of over 10 degrees.")
        .runs(
            call -> {
              call.server().post("/mount/sync", target(call).put("force", call.has("--force")));
              call.print(call.server().get("/mount"), StatusText::mount);
            });
  }

  static ClientCommand jog() {
    return new ClientCommand("Move the telescope a little, for a time.")
        .word("DIRECTION", "Which way.", DIRECTIONS)
        .option("--seconds", "N", "For how long (default: 1).")
        .option("--speed", "NAME", "slow, medium (the default) or fast.", "slow", "medium", "fast")
        .option("--rate", "ARCSEC", "Arcseconds a second, in place of --speed.")
        .runs(SlewCommands::jog);
  }

  static ClientCommand stop() {
    return new ClientCommand("Stop the telescope and pause the run; tracking stays as it was.")
        .posts("/mount/stop", "Stopped.");
  }

  static ClientCommand park() {
    return slew("Park the telescope.", "/mount/park");
  }

  static ClientCommand unpark() {
    return new ClientCommand("Allow the telescope to move again.")
        .posts("/mount/unpark", "Unparked.");
  }

  static ClientCommand slew(String description, String path) {
    return new ClientCommand(description)
        .flag(NO_WAIT, AT_ONCE)
        .runs(
            call -> {
              call.server().post(path);
              Waiting.forSlew(call);
            });
  }

  private static ObjectNode target(Invocation call) {
    return JsonTrees.object().put("target", call.text("TARGET"));
  }

  private static Optional<String> pierSide(Invocation call) {
    return Optional.ofNullable(call.optional("--pier-side"))
        .map(side -> side.toLowerCase(Locale.ROOT));
  }

  private static void preview(Invocation call) throws InterruptedException {
    JsonNode plan =
        call.server()
            .get(
                "/mount/preview?target="
                    + ApiClient.escape(call.text("TARGET"))
                    + pierSide(call)
                        .map(side -> "&pier_side=" + ApiClient.escape(side))
                        .orElse(""));
    if (plan.hasNonNull("refusal")) {
      JsonNode refusal = plan.path("refusal");
      throw new ClientException(
          1, TextFormats.field(refusal, "error"), TextFormats.field(refusal, "message"));
    }
    call.print(
        plan,
        slew ->
            "To "
                + StatusText.horizon(slew)
                + TextFormats.number(slew, "duration_s", ": %.1f s")
                + TextFormats.number(slew, "lowest_altitude_deg", ", never below %.1f degrees"));
  }

  /** On short leases, so that the telescope stops by itself if this program or the network dies. */
  private static void jog(Invocation call) throws InterruptedException {
    double seconds = call.number("--seconds", 1, 0.01, 600);
    call.server()
        .post(
            "/mount/jog",
            lease(seconds)
                .put("direction", call.text("DIRECTION"))
                .put("speed", call.optional("--speed"))
                .put("arcsec_per_s", call.optionalNumber("--rate")));
    long end = System.nanoTime() + Math.round(seconds * 1e9);
    JsonNode mount =
        Waiting.stoppable(
            call,
            () -> {
              double left = seconds;
              while (left > LEASE_SECONDS && !Waiting.isAtRest(call.server().get("/mount"))) {
                Thread.sleep(RENEWAL_MILLIS);
                left = Math.max(0.01, (end - System.nanoTime()) / 1e9);
                call.server().post("/mount/jog/keep", lease(left));
              }
              return Waiting.until(
                  call, "/mount", state -> !TextFormats.field(state, "motion").equals("jogging"));
            });
    if (mount.hasNonNull("interrupted")) {
      throw ClientException.failed(
          "the jog ended early: " + TextFormats.field(mount, "interrupted"));
    }
    call.print(mount, StatusText::mount);
  }

  private static ObjectNode lease(double secondsLeft) {
    return JsonTrees.object().put("lease_s", Math.min(secondsLeft, LEASE_SECONDS));
  }
}
