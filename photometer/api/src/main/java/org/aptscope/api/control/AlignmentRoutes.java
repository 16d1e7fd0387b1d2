package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.util.List;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.json.SharedTypes;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.core.Observatory;
import org.aptscope.core.mount.ModelFit;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.control.AlignmentStars;

/** The routes of the pointing model, and of the stars on which to align. */
public final class AlignmentRoutes {
  private static final JsonType<ModelFit.AxisError> AXIS =
      object(
          keys -> {
            keys.add("offset_arcmin", NUMBER, axis -> axis.offset().arcseconds() / 60);
            keys.add("uncertainty_arcmin", NUMBER, axis -> axis.uncertainty().arcseconds() / 60);
            keys.add("advice", TEXT, ModelFit.AxisError::advice);
          });

  private static final JsonType<ModelFit> FIT =
      object(
          keys -> {
            keys.add("stars", INTEGER, ModelFit::stars);
            keys.add("rejected", INTEGER, ModelFit::rejected, "Stars that disagree with the rest.");
            keys.add("rms_arcsec", NUMBER, fit -> fit.scatter().arcseconds());
            keys.add(
                "quality",
                choice(ModelFit.Quality.values()),
                ModelFit::quality,
                "Unchecked while the stars are too few for a wrong one to show.");
            keys.nullable(
                "axis",
                AXIS,
                ModelFit::axis,
                "The polar axis from the pole, or an azimuth axis from the vertical, once it is known.");
          });

  private static final JsonType<MountState> MODEL =
      object(
          keys -> {
            keys.add("summary", TEXT, MountState::alignment);
            keys.nullable(
                "fit", FIT, MountState::modelFit, "Null for a mount that keeps its own alignment.");
          });

  private static final JsonType<AlignmentStars.Proposed> STAR =
      object(
          keys -> {
            keys.add("name", TEXT, AlignmentStars.Proposed::name);
            keys.add("v_mag", NUMBER, AlignmentStars.Proposed::magnitude);
            keys.include(SharedTypes.RA_DEC, AlignmentStars.Proposed::place);
            keys.include(SharedTypes.AZIMUTH_ALTITUDE, AlignmentStars.Proposed::horizon);
            keys.add("compass", TEXT.examples("south-east"), star -> compass(star.horizon()));
            keys.add(
                "pier_side",
                MountViews.PIER_SIDE,
                AlignmentStars.Proposed::side,
                "Where a German mount must be for a first sync on it.");
          });

  private static final JsonType<AlignmentStars> STARS =
      object(
          keys -> {
            keys.add("stars", STAR.list(), AlignmentStars::stars, "In the order to take them.");
            keys.add("daylight", FLAG, AlignmentStars::daylight, "They cannot be seen yet.");
          });

  private static final List<String> COMPASS =
      List.of(
          "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");

  private AlignmentRoutes() {}

  public static void addTo(ApiRoutes routes, Observatory observatory, Executor files) {
    routes
        .get("/mount/model", "What the pointing model knows, with advice on the polar axis.")
        .reads(MODEL, r -> observatory.snapshot().requireMount());
    routes
        .delete("/mount/model", "Forgets the model's stars, as after the polar axis was adjusted.")
        .submits(observatory, f -> new MountCommand.ClearModel());
    routes
        .get("/mount/stars", "Bright stars to align on: up now, within the limits and well spread.")
        .works(
            files,
            STARS,
            r ->
                AlignmentStars.of(
                    observatory.context(),
                    observatory.snapshot().requireMount().capabilities().geometry()));
  }

  private static String compass(HorizonPosition place) {
    return COMPASS.get(Math.floorMod(Math.round(place.azimuth().degrees() / 45), COMPASS.size()));
  }
}
