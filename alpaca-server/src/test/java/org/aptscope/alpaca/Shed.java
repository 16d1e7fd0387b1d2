package org.aptscope.alpaca;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aptscope.core.Observatory;
import org.aptscope.core.mount.MountState;
import org.aptscope.net.Network;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;

/** An Alpaca server on a simulated observatory whose time passes only when the test says so. */
final class Shed implements AutoCloseable {
  final Rig rig;
  private final AtomicBoolean asked = new AtomicBoolean();
  final Network network;
  private final List<Client> clients = new ArrayList<>();

  Shed(RigBuilder builder) throws IOException {
    rig = builder.scenario("ideal").open();
    network = new Network(rig.context().settings(), Network.ANY_PORTS);
    AlpacaServer.start(watched(), network);
  }

  /** Each turn takes a little simulated time, so the core gets one only when it has been asked. */
  private Observatory watched() {
    return (Observatory)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Observatory.class},
            (proxy, method, arguments) -> {
              Object result = method.invoke(rig.station(), arguments);
              asked.compareAndSet(false, result instanceof CompletableFuture<?>);
              return result;
            });
  }

  Client client(String device, int id) throws IOException {
    Client client = new Client(this, device, id);
    clients.add(client);
    return client;
  }

  Client connected(String device) throws IOException {
    Client client = client(device, 1);
    client.put("connected", "Connected=True");
    return client;
  }

  int port() {
    return network.endpoints().get(0).port();
  }

  void turn() {
    if (asked.getAndSet(false)) {
      pass(0);
    }
  }

  void pass(double seconds) {
    rig.pass(Duration.ofMillis(Math.round(seconds * 1000)));
  }

  MountState mount() {
    return rig.snapshot().mount();
  }

  @Override
  public void close() throws IOException {
    for (Client client : clients) {
      client.socket.close();
    }
    rig.close();
    network.close();
  }
}
