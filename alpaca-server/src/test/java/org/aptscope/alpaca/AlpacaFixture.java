package org.aptscope.alpaca;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.mount.MountState;
import org.aptscope.testbed.Lockstep;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.wire.net.Network;

/** An Alpaca server on a simulated observatory whose time passes only when the test says so. */
final class AlpacaFixture implements AutoCloseable {
  final Rig rig;
  private final Lockstep core;
  final Network network;
  private final List<AlpacaTestClient> clients = new ArrayList<>();

  AlpacaFixture(RigBuilder builder) throws IOException {
    rig = builder.scenario("ideal").open();
    core = new Lockstep(rig);
    network = new Network(rig.context().settings(), Network.ANY_PORTS);
    AlpacaServer.start(core, network);
  }

  AlpacaTestClient client(String device, int id) throws IOException {
    AlpacaTestClient client = new AlpacaTestClient(this, device, id);
    clients.add(client);
    return client;
  }

  AlpacaTestClient connected(String device) throws IOException {
    AlpacaTestClient client = client(device, 1);
    client.put("connected", "Connected=True");
    return client;
  }

  int port() {
    return network.endpoints().get(0).port();
  }

  void turn() {
    core.turn();
  }

  void pass(double seconds) {
    rig.pass(Duration.ofMillis(Math.round(seconds * 1000)));
  }

  MountState mount() {
    return rig.snapshot().mount();
  }

  @Override
  public void close() throws IOException {
    for (AlpacaTestClient client : clients) {
      client.socket.close();
    }
    rig.close();
    network.close();
  }
}
