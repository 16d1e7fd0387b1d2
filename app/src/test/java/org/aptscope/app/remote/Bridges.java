package org.aptscope.app.remote;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.app.Served;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.PacedClock;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.lx200.Emulators;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import org.awaitility.Awaitility;

/**
 * A bridge, and for another make of mount a second, simulating one that plays it. The first one's
 * counter sees the sky where the second one's telescope really points.
 */
final class Bridges implements TestedMount {
  enum BackEnd {
    STEPPERS,
    NEXSTAR,
    ALPACA
  }

  static final Instant EVENING = Instant.parse("2026-12-20T20:00:00Z");

  /** The bridge under test. */
  final Rig near;

  /** The one with the mechanics. */
  final Rig far;

  private final BackEnd backEnd;
  private final int offset = Served.freeOffset();
  private Network network;

  Bridges(
      Path folder, BackEnd backEnd, String scenario, double speed, Instant start, Settings settings)
      throws IOException {
    this.backEnd = backEnd;
    // Made together so that they agree; one each, so that neither runs on while its owner stalls.
    Clock farClock = new PacedClock(start, speed);
    Clock nearClock = new PacedClock(start, speed);
    far =
        Rig.in(folder.resolve("far"))
            .scenario(scenario)
            .settings(settings)
            .clock(farClock)
            .open()
            .inBackground();
    if (backEnd == BackEnd.STEPPERS) {
      near = far;
      return;
    }
    plugIn();
    Settings patient = settings.with(OtherMount.URL, url()).with(RemoteSettings.TIMEOUT, 30.0);
    near =
        Rig.in(folder.resolve("near"))
            .scenario(scenario)
            .settings(patient)
            .clock(nearClock)
            .otherMount(OtherMount.chosen(patient).orElseThrow()::open)
            .truePointing(far.truth()::pointing)
            .open()
            .inBackground();
    catchUp();
  }

  /** A paced clock lags after a stall, such as that of starting up. */
  void catchUp() {
    eventually(
        () ->
            Duration.between(near.snapshot().time(), far.snapshot().time()).abs().toMillis()
                < 1000);
  }

  String url() {
    return backEnd == BackEnd.ALPACA
        ? "alpaca://127.0.0.1:" + (11111 + offset) + "/0"
        : "nexstar://127.0.0.1:" + (4031 + offset);
  }

  void plugIn() throws IOException {
    network = new Network(Settings.DEFAULTS, offset);
    if (backEnd == BackEnd.ALPACA) {
      AlpacaServer.start(far.loop(), network);
    } else {
      Emulators.start(far.loop(), network);
    }
  }

  void unplug() {
    if (network != null) {
      network.close();
      network = null;
    }
  }

  @Override
  public Rig near() {
    return near;
  }

  @Override
  public Actual actual() {
    MountState own = far.snapshot().mount();
    return new Actual(
        own.pointing().icrs(),
        own.pierSide(),
        own.isMoving(),
        own.tracking(),
        own.parked(),
        own.target() != null);
  }

  @Override
  public IcrsPosition truth() {
    return far.truth().pointing();
  }

  @Override
  public Angle fromStart() {
    return far.truth().now().pointing().separation(far.simulator().startPosition());
  }

  @Override
  public void whenMoving(Runnable action) {
    far.when(() -> actual().moving(), action);
  }

  static void eventually(BooleanSupplier condition) {
    Awaitility.await()
        .atMost(Duration.ofSeconds(120))
        .pollInterval(Duration.ofMillis(5))
        .until(condition::getAsBoolean);
  }

  @Override
  public void close() {
    near.close();
    unplug();
    far.close();
  }
}
