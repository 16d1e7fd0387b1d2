package org.aptscope.client;

import static org.aptscope.client.Waiting.NO_WAIT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The everyday commands that move the mount. */
final class SlewVerbs {
  static final String[] DIRECTIONS = {"north", "south", "east", "west"};
  static final String AT_ONCE = "Return as soon as it has begun.";

  private static final String TARGET =
      "A name (RZ Cas, Vega, Moon), RA and Dec (02:48:55.5 +69:38:03; J2000 unless B1950 or"
          + " apparent follows), 'hadec HA DEC' or 'azalt AZ ALT'.";
  private static final double LEASE_SECONDS = 2;
  private static final long RENEWAL_MILLIS = 250;

  private SlewVerbs() {}

  static Verb goTo() {
    return new Verb("Slew to a target, and wait until it is there.")
        .words("TARGET", TARGET)
        .flag("--preview", "Only say how long the slew would take and how low it would go.")
        .flag(NO_WAIT, AT_ONCE)
        .runs(
            call -> {
              if (call.has("--preview")) {
                preview(call);
              } else {
                call.server().post("/mount/goto", target(call));
                Waiting.forSlew(call);
              }
            });
  }

  static Verb sync() {
    return new Verb("Tell the mount that it points at a target now.")
        .words("TARGET", TARGET)
        .flag("--force", "Accept a correction of over 10 degrees.")
        .runs(
            call -> {
              call.server().post("/mount/sync", target(call).put("force", call.has("--force")));
              call.print(call.server().get("/mount"), Status::mount);
            });
  }

  static Verb jog() {
    return new Verb("Move the telescope a little, for a time.")
        .word("DIRECTION", "Which way.", DIRECTIONS)
        .option("--seconds", "N", "For how long (default: 1).")
        .option("--speed", "NAME", "slow, medium (the default) or fast.", "slow", "medium", "fast")
        .option("--rate", "ARCSEC", "Arcseconds a second, in place of --speed.")
        .runs(SlewVerbs::jog);
  }

  static Verb stop() {
    return new Verb("Stop the telescope and pause the run; tracking stays as it was.")
        .posts("/mount/stop", "Stopped.");
  }

  static Verb park() {
    return slew("Park the telescope.", "/mount/park");
  }

  static Verb unpark() {
    return new Verb("Allow the telescope to move again.").posts("/mount/unpark", "Unparked.");
  }

  static Verb slew(String description, String path) {
    return new Verb(description)
        .flag(NO_WAIT, AT_ONCE)
        .runs(
            call -> {
              call.server().post(path);
              Waiting.forSlew(call);
            });
  }

  private static ObjectNode target(Call call) {
    return Json.object().put("target", call.text("TARGET"));
  }

  private static void preview(Call call) throws InterruptedException {
    JsonNode plan =
        call.server().get("/mount/preview?target=" + Servers.escape(call.text("TARGET")));
    if (plan.hasNonNull("refusal")) {
      JsonNode refusal = plan.path("refusal");
      throw new Trouble(1, Text.field(refusal, "error"), Text.field(refusal, "message"));
    }
    call.print(
        plan,
        slew ->
            "To "
                + Status.horizon(slew)
                + Text.number(slew, "duration_s", ": %.1f s")
                + Text.number(slew, "lowest_altitude_deg", ", never below %.1f degrees"));
  }

  /** On short leases, so that the telescope stops by itself if this program or the network dies. */
  private static void jog(Call call) throws InterruptedException {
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
                  call, "/mount", state -> !Text.field(state, "motion").equals("jogging"));
            });
    if (mount.hasNonNull("interrupted")) {
      throw Trouble.failed("the jog ended early: " + Text.field(mount, "interrupted"));
    }
    call.print(mount, Status::mount);
  }

  private static ObjectNode lease(double secondsLeft) {
    return Json.object().put("lease_s", Math.min(secondsLeft, LEASE_SECONDS));
  }
}
