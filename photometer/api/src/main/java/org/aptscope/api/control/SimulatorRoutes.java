package org.aptscope.api.control;

import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.json.SharedTypes;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Context;
import org.jspecify.annotations.Nullable;

/** What only a simulation can show: where the telescope really points, and its finder's view. */
public final class SimulatorRoutes {
  private final Context context;
  private final @Nullable Supplier<IcrsPosition> truth;

  /** {@code truth} is null for a real telescope. */
  public SimulatorRoutes(Context context, @Nullable Supplier<IcrsPosition> truth) {
    this.context = context;
    this.truth = truth;
  }

  public void addTo(ApiRoutes routes, Executor worker) {
    routes
        .get(
            "/simulator/truth",
            "Where the simulated pinhole really points. 404 on a real telescope.")
        .works(worker, SharedTypes.RA_DEC, request -> pointing());
    routes
        .get(
            "/simulator/finder",
            "The catalogue's stars in the simulated finder. 404 on a real telescope.")
        .takes("field_deg", FinderView.FIELD)
        .works(
            worker,
            FinderView.VIEW,
            request -> FinderView.of(pointing(), context.skyNow(), request.fields()));
  }

  private IcrsPosition pointing() {
    if (truth == null) {
      throw ApiException.notFound("this is a real telescope, and only a simulator knows the truth");
    }
    return truth.get();
  }
}
