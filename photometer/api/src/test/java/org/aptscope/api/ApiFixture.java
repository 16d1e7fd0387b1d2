package org.aptscope.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.core.control.CoreSettings;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.settings.Setting;
import org.aptscope.drivers.Drivers;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.wire.net.Network;

/** A simulated observatory behind the API, on a free loopback port. */
final class ApiFixture implements AutoCloseable {
  final Rig rig;
  final Network network;

  final ApiTestClient client;

  ApiFixture(RigBuilder builder) throws IOException {
    rig = builder.open();
    Handbox handbox = rig.attachHandbox();
    List<Setting<?>> settings =
        Stream.of(CoreSettings.ALL, Drivers.SETTINGS, ApiServer.SETTINGS)
            .flatMap(List::stream)
            .toList();
    network = new Network(rig.context().settings(), Network.ANY_PORTS);
    ApiServer.Extras extras =
        new ApiServer.Extras(
            new HomeWatcher(rig.loop(), settings, HomeWatcher.Overrides.NONE),
            handbox,
            rig.truth()::pointing,
            List::of);
    client = new ApiTestClient(ApiServer.start(rig.loop(), network, extras).port());
    rig.inBackground();
  }

  static RigBuilder ideal(Path home, double speed) {
    return Rig.in(home).scenario("ideal").speed(speed);
  }

  @Override
  public void close() {
    rig.close();
    network.close();
  }
}
