package org.aptscope.api;

import io.netty.channel.EventLoop;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Supplier;
import org.aptscope.api.control.AlignmentRoutes;
import org.aptscope.api.control.CheckResult;
import org.aptscope.api.control.CommissionRoutes;
import org.aptscope.api.control.DoctorRoute;
import org.aptscope.api.control.HandboxRoutes;
import org.aptscope.api.control.MountRoutes;
import org.aptscope.api.control.ObservatoryRoutes;
import org.aptscope.api.control.PmtRoutes;
import org.aptscope.api.control.RoofRoutes;
import org.aptscope.api.control.RunRoutes;
import org.aptscope.api.control.SimulatorRoutes;
import org.aptscope.api.control.StatusViews;
import org.aptscope.api.control.TargetParser;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.events.EventStreams;
import org.aptscope.api.home.HomeRoutes;
import org.aptscope.api.http.AccessControl;
import org.aptscope.api.http.ApiHandler;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.results.ResultRoutes;
import org.aptscope.api.results.SkyRoutes;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.wire.http.HttpConnection;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;
import org.aptscope.wire.net.NetworkSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Serves the native API and the web console. */
public final class ApiServer {
  /**
   * What the API shows that the observatory does not know.
   *
   * @param files follows the settings of the whole program, the site and the horizon
   * @param truth where a simulated pinhole really points; null for a real telescope
   * @param doctor makes the checks of the running observatory, which may take seconds
   */
  public record Extras(
      HomeWatcher files,
      Handbox handbox,
      @Nullable Supplier<IcrsPosition> truth,
      Supplier<List<CheckResult>> doctor) {}

  static final Setting<Integer> PORT = NetworkSettings.port("api.port", 8060);
  static final Setting<Boolean> TOKEN_ON_LOOPBACK =
      Setting.flag(
          "api.token_on_loopback",
          false,
          "Whether changes need the token even when only this computer can connect, as behind a proxy.");
  public static final List<Setting<?>> SETTINGS = List.of(PORT, TOKEN_ON_LOOPBACK);

  static final String ADDRESS_FILE = "api-address";

  private ApiServer() {}

  /** Binds the endpoint, which lasts until the network closes. */
  public static Endpoint start(Observatory observatory, Network network, Extras extras)
      throws IOException {
    Context context = observatory.context();
    boolean wantsToken = !network.isLoopbackOnly() || context.settings().get(TOKEN_ON_LOOPBACK);
    ApiHandler handler =
        new ApiHandler(
            routes(observatory, network, extras), new AccessControl(context.home(), wantsToken));

    Endpoint endpoint =
        network.http(
            "Web console, API",
            PORT,
            Epoch.J2000,
            pipeline ->
                HttpConnection.install(
                    pipeline, ApiLimits.CONNECTION, network.browserGuard(), () -> handler));
    announce(context.home(), endpoint, network);
    return endpoint;
  }

  private static ApiRoutes routes(Observatory observatory, Network network, Extras extras) {
    Context context = observatory.context();
    EventLoop loop = network.loop();
    ApiWorkers workers = new ApiWorkers();
    EventHistory history = new EventHistory(context);
    HandboxRoutes handbox = new HandboxRoutes(extras.handbox());
    List<EventStreams.State<?>> states =
        List.of(
            new EventStreams.State<>(
                "status", StatusViews.STATUS, () -> StatusViews.Moment.of(observatory)),
            new EventStreams.State<>("handbox", HandboxRoutes.DISPLAY, extras.handbox()::display));
    EventStreams streams = new EventStreams(observatory, loop, history, states);
    network.onClose(workers::close);
    network.onClose(streams::close);

    ApiRoutes routes = new ApiRoutes();
    new ObservatoryRoutes(observatory, network, history).addTo(routes);
    streams.addTo(routes);
    new MountRoutes(observatory, new TargetParser(context), workers.files, loop).addTo(routes);
    new PmtRoutes(observatory, history, workers.files, loop).addTo(routes);
    AlignmentRoutes.addTo(routes, observatory, workers.files);
    RoofRoutes.addTo(routes, observatory);
    new RunRoutes(observatory, history).addTo(routes);
    new CommissionRoutes(observatory, extras.files().known(), workers.files).addTo(routes);
    new HomeRoutes(observatory, extras.files()).addTo(routes, workers.files);
    new SkyRoutes(observatory).addTo(routes, workers);
    new ResultRoutes(context).addTo(routes, workers);
    DoctorRoute.addTo(routes, extras.doctor(), workers.reductions);
    handbox.addTo(routes);
    new SimulatorRoutes(context, extras.truth()).addTo(routes, workers.files);
    OpenApiRoute.addTo(routes, workers.reductions);
    StaticFiles.addTo(routes, workers.files);
    return routes;
  }

  /** Leaves the address in the home, where the native client looks for it. */
  private static void announce(Home home, Endpoint endpoint, Network network) throws IOException {
    home.replace(
        ADDRESS_FILE,
        endpoint.address().replace("//0.0.0.0:", "//127.0.0.1:").replace("//[::]:", "//[::1]:")
            + "\n");
    network.onClose(
        () -> {
          try {
            Files.deleteIfExists(home.resolve(ADDRESS_FILE));
          } catch (IOException e) {
            LoggerFactory.getLogger(ApiServer.class).debug("the address stays behind", e);
          }
        });
  }
}
