package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.TEXT;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.json.JsonType;

/** The doctor's checks of the running observatory. */
public final class DoctorRoute {
  private static final JsonType<CheckResult> CHECK =
      JsonType.object(
          "Check",
          keys -> {
            keys.add("name", TEXT, CheckResult::check, "Several checks may have the same.");
            keys.add("result", JsonType.choice(CheckResult.Status.values()), CheckResult::status);
            keys.add("text", TEXT, CheckResult::text, "What was found.");
            keys.add(
                "cure",
                TEXT,
                CheckResult::cure,
                "What to do. It is empty if all is well, or if the text says it.");
          });

  private DoctorRoute() {}

  public static void addTo(ApiRoutes routes, Supplier<List<CheckResult>> checks, Executor worker) {
    routes
        .get(
            "/doctor",
            "Checks the home, the site, the clock and each device, with the cure for each fault.")
        .details("It opens no port and moves nothing, so it may be asked for during a run.")
        .works(worker, JsonType.listIn("checks", CHECK), request -> checks.get());
  }
}
