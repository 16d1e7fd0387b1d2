package org.aptscope.indi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.aptscope.core.mount.MountState;
import org.aptscope.testbed.Lockstep;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.wire.net.Network;

/** An INDI server on a simulated observatory whose time passes only when the test says so. */
final class IndiFixture implements AutoCloseable {
  final Rig rig;
  private final Lockstep core;
  private final Network network;
  private final List<IndiTestClient> wires = new ArrayList<>();

  IndiFixture(RigBuilder builder) throws IOException {
    rig = builder.scenario("ideal").open();
    core = new Lockstep(rig);
    network = new Network(rig.context().settings(), Network.ANY_PORTS);
    IndiServer.start(core, network);
  }

  InetSocketAddress address() {
    return new InetSocketAddress("127.0.0.1", network.endpoints().get(0).port());
  }

  IndiTestClient client(String device) throws IOException {
    IndiTestClient wire = new IndiTestClient(this, device);
    wires.add(wire);
    return wire;
  }

  /** A client that has asked for the device and connected it. */
  IndiTestClient connected(String device) throws IOException {
    IndiTestClient wire = client(device);
    wire.ask("<getProperties version='1.7' device='" + device + "'/>");
    wire.turnOn("CONNECTION", "CONNECT");
    return wire;
  }

  /** Lets the core take its commands, and the server what comes of them. */
  void turn() {
    core.turn();
    network.loop().submit(() -> {}).syncUninterruptibly();
  }

  /** Passes time in steps small enough for the server to renew its leases. */
  void pass(double seconds) {
    long end = rig.context().clock().nanos() + Math.round(seconds * 1e9);
    while (rig.context().clock().nanos() < end) {
      rig.pass(Duration.ofMillis(250));
      turn();
    }
  }

  void settle() {
    assertThat(rig.until(() -> !mount().isMoving(), Duration.ofMinutes(10))).isTrue();
    turn();
  }

  /** Turns the core until something that happens on the network has happened. */
  void until(BooleanSupplier condition) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(2))
        .until(
            () -> {
              turn();
              return condition.getAsBoolean();
            });
  }

  MountState mount() {
    return rig.snapshot().mount();
  }

  @Override
  public void close() throws IOException {
    for (IndiTestClient wire : wires) {
      wire.close();
    }
    rig.close();
    network.close();
  }
}
