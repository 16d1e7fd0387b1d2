package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.Observatory;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofState;

/** The routes of the roof. */
public final class RoofRoutes {
  static final JsonType<RoofState> ROOF =
      object(
          "Roof",
          keys -> {
            keys.add(
                "position",
                choice(RoofPosition.values()).named("RoofPosition"),
                RoofState::position);
            keys.add(
                "step",
                choice(RoofState.Step.values()).named("RoofStep"),
                RoofState::step,
                "What aptscope is doing about it.");
            keys.nullable(
                "problem",
                TEXT,
                RoofState::problem,
                "Why the step is held up, or the latest opening failed.");
            keys.add(
                "kept_closed",
                FLAG,
                RoofState::keptClosed,
                "A person closed it, so no run opens it.");
          });

  private RoofRoutes() {}

  public static void addTo(ApiRoutes routes, Observatory observatory) {
    routes
        .get("/roof", "The roof, or the dome's shutter.")
        .reads(ROOF, r -> observatory.snapshot().requireRoof());
    routes
        .post("/roof/open", "Begins to open it, if the weather is safe and the mount is parked.")
        .takes("force", FLAG, "Open it over a mount that is not parked.")
        .submits(observatory, f -> new RoofCommand.Open(f.isSet("force")));
    routes
        .post(
            "/roof/close",
            "Pauses a run, switches the voltage off, and begins to park and then close.")
        .takes("force", FLAG, "Close it at once, without parking.")
        .submits(observatory, f -> new RoofCommand.Close(f.isSet("force")));
  }
}
