package org.aptscope.app.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.api.ApiServer;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Caller;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.indi.IndiServer;
import org.aptscope.lx200.Emulators;
import org.aptscope.testbed.Lockstep;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.probe.ProtocolProbe;
import org.aptscope.wire.net.Network;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever has become of the mount, a client of each protocol can reach a high star again. */
class DeadEndsTest {
  private static final Duration LONG_ENOUGH = Duration.ofHours(1);

  enum Situation {
    STAR_HAS_SET,
    BEHIND_A_WALL,
    AT_THE_HOUR_ANGLE_LIMIT,
    AT_THE_HIGHEST_ALTITUDE,
    AT_A_GERMAN_MOUNTS_MERIDIAN_LIMIT,
    ALT_AZIMUTH_STAR_HAS_SET,
    JOGGED_TO_THE_HORIZON,
    JOGGED_TO_THE_POLE,
    SYNCED_BEYOND_A_LIMIT,
    NEAR_THE_SUN,
    STOPPED_IN_A_SLEW,
    AT_HOME,
    STOPPED_BY_THE_BOARD,
    PARKED,
    RUNNING,
    POSITION_LOST,
    POSITION_LOST_NEAR_THE_POLE;

    /** Stellarium's own protocol has no stop, unpark or sync. */
    boolean needsMoreThanAGoto() {
      return compareTo(PARKED) >= 0;
    }
  }

  private interface Exchange {
    void run() throws IOException;
  }

  @TempDir Path home;
  private Rig rig;
  private Lockstep core;
  private Network network;
  private WireClient client;
  private CompletableFuture<?> stopping;

  static Stream<Arguments> cases() {
    return Stream.of(Situation.values())
        .flatMap(
            situation ->
                (situation.needsMoreThanAGoto()
                        ? ProtocolProbe.POLLED.stream()
                        : Stream.of(ProtocolProbe.values()))
                    .map(protocol -> Arguments.of(situation, protocol)));
  }

  @AfterEach
  void stop() throws IOException {
    if (client != null) {
      client.wire().close();
    }
    rig.close();
    network.close();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aClientCanReachAHighStar(Situation situation, ProtocolProbe protocol) throws IOException {
    rig = builderFor(situation).open();
    core = new Lockstep(rig);
    network = new Network(rig.context().settings(), Network.ANY_PORTS);
    serve(protocol);
    Map<String, Integer> ports = new HashMap<>();
    network.endpoints().forEach(endpoint -> ports.put(endpoint.name(), endpoint.port()));
    exchange(() -> client = new WireClient(protocol, protocol.connect(ports)));

    bringAbout(situation);
    if (mount().parked()) {
      say(client::unpark);
    }
    if (!mount().trusted()) {
      while (rig.truth().pointing().dec().degrees() > 74) {
        say(client::jogSouth);
        rig.pass(Duration.ofSeconds(10));
      }
      point(rig.truth().pointing(), true);
    }
    // No route begins by backing away from a wall, so the star must be on the mount's side of it.
    IcrsPosition star = star(situation == Situation.BEHIND_A_WALL ? -35 : 35, 55);
    point(star, false);
    // Stellarium's protocol has no reply to show that the goto has been taken.
    turnUntil(() -> protocol != ProtocolProbe.STELLARIUM || wasHeard(Caller.Protocol.STELLARIUM));
    assertThat(mount().isMoving())
        .as(
            "%s",
            rig.context().events().recent().stream()
                .filter(notice -> notice.topic() == Event.Topic.REFUSAL)
                .map(Event.Notice::text)
                .toList())
        .isTrue();
    assertThat(rig.until(() -> !mount().isMoving(), LONG_ENOUGH)).isTrue();
    rig.pass(Duration.ofSeconds(30));

    assertThat(mount().tracking()).isTrue();
    // LX200 gives right ascension in whole seconds.
    assertThat(mount().pointing().icrs().separation(star).arcseconds()).isLessThan(10);
  }

  private RigBuilder builderFor(Situation situation) throws IOException {
    RigBuilder builder = Rig.in(home).scenario("ideal").set(LimitSettings.LOWEST, 10.0);
    return switch (situation) {
      case BEHIND_A_WALL -> {
        Files.writeString(home.resolve("horizon.csv"), "az,alt\n200,5\n200,45\n220,45\n220,5\n");
        yield builder;
      }
      case AT_THE_HIGHEST_ALTITUDE -> builder.set(LimitSettings.HIGHEST, 80.0);
      case AT_A_GERMAN_MOUNTS_MERIDIAN_LIMIT ->
          builder.set(LimitSettings.GEOMETRY, Geometry.GERMAN);
      case ALT_AZIMUTH_STAR_HAS_SET -> builder.set(LimitSettings.GEOMETRY, Geometry.ALT_AZIMUTH);
      case NEAR_THE_SUN -> builder.start(Instant.parse("2026-06-21T12:00:00Z"));
      default -> builder;
    };
  }

  private void bringAbout(Situation situation) {
    switch (situation) {
      case STAR_HAS_SET, ALT_AZIMUTH_STAR_HAS_SET -> trackToALimit(starAt(260, 10.2));
      case BEHIND_A_WALL -> trackToALimit(starAt(199.5, 25));
      case AT_THE_HOUR_ANGLE_LIMIT -> trackToALimit(star(176.5, 70));
      case AT_THE_HIGHEST_ALTITUDE -> trackToALimit(starAt(90, 79.7));
      case AT_A_GERMAN_MOUNTS_MERIDIAN_LIMIT -> {
        rig.perform(new MountCommand.Sync(new MountTarget.Catalogue(star(20, 31)), true));
        trackToALimit(star(-1, 40));
      }
      case JOGGED_TO_THE_HORIZON -> jogToALimit(Direction.SOUTH);
      case JOGGED_TO_THE_POLE -> jogToALimit(Direction.NORTH);
      case SYNCED_BEYOND_A_LIMIT -> {
        goTo(starAt(260, 12));
        rig.perform(new MountCommand.Sync(new MountTarget.Catalogue(starAt(260, 7)), false));
        assertThat(rig.until(() -> !mount().tracking(), LONG_ENOUGH)).isTrue();
      }
      case NEAR_THE_SUN ->
          assertThat(rig.submit(new MountCommand.Track(true))).isInstanceOf(Outcome.Denied.class);
      case STOPPED_IN_A_SLEW -> {
        rig.submit(new MountCommand.Park());
        rig.pass(Duration.ofSeconds(3));
        rig.perform(new MountCommand.Stop());
      }
      case AT_HOME -> rig.perform(new MountCommand.GoHome());
      case STOPPED_BY_THE_BOARD -> {
        goTo(starAt(260, 11));
        rig.context().clock().sleep(LONG_ENOUGH);
        assertThat(rig.until(() -> !mount().tracking(), LONG_ENOUGH)).isTrue();
      }
      case PARKED -> rig.perform(new MountCommand.Park());
      case RUNNING -> {
        // A run keeps this thread until it pauses, so the client's stop is sent from within it.
        rig.when(() -> rig.snapshot().run().phase() == RunState.Phase.COUNTING, this::sendStop);
        rig.perform(new RunCommand.Start(List.of(RunCommand.Entry.of("RZ Cas")), null, null, null));
        assertThat(rig.snapshot().run().pauseReason()).isEqualTo(PauseReason.STOPPED);
        turnUntil(stopping::isDone);
        say(stopping::join);
      }
      case POSITION_LOST, POSITION_LOST_NEAR_THE_POLE -> {
        goTo(star(10, situation == Situation.POSITION_LOST ? 40 : 85));
        rig.simulator().pd().resetBoard();
        rig.pass(Duration.ofSeconds(10));
        assertThat(mount().trusted()).isFalse();
      }
    }
  }

  private void sendStop() {
    stopping = inBackground(() -> client.protocol().stop(client.wire()));
    await().atMost(Duration.ofSeconds(60)).pollInterval(Duration.ofMillis(2)).until(core::isAsked);
  }

  private void serve(ProtocolProbe protocol) throws IOException {
    switch (protocol) {
      case INDI -> IndiServer.start(core, network);
      case ALPACA -> AlpacaServer.start(core, network);
      case NATIVE ->
          ApiServer.start(
              core,
              network,
              new ApiServer.Extras(
                  new HomeWatcher(core, List.of(), HomeWatcher.Overrides.NONE),
                  rig.attachHandbox(),
                  null,
                  List::of));
      case LX200, NEXSTAR, STELLARIUM -> Emulators.start(core, network);
    }
  }

  private void trackToALimit(IcrsPosition star) {
    goTo(star);
    assertThat(rig.until(() -> !mount().tracking(), LONG_ENOUGH)).isTrue();
    assertThat(mount().trusted()).isTrue();
  }

  private void jogToALimit(Direction direction) {
    rig.perform(new MountCommand.Jog(direction, Angle.ofDegrees(3), Duration.ofMinutes(1)));
    assertThat(mount().interrupted()).isNotNull();
  }

  private void goTo(IcrsPosition star) {
    rig.perform(new MountCommand.Goto(new MountTarget.Catalogue(star)));
  }

  private IcrsPosition star(double hourAngle, double dec) {
    return rig.context().skyNow().icrs(ObservedPosition.ofDegrees(hourAngle, dec));
  }

  private IcrsPosition starAt(double azimuth, double altitude) {
    SkyView sky = rig.context().skyNow();
    return sky.icrs(sky.site().observed(HorizonPosition.ofDegrees(azimuth, altitude)));
  }

  private boolean wasHeard(Caller.Protocol protocol) {
    return rig.context().events().recent().stream()
        .anyMatch(notice -> notice.caller() != null && notice.caller().protocol() == protocol);
  }

  private MountState mount() {
    return rig.snapshot().mount();
  }

  private void point(IcrsPosition star, boolean sync) {
    ApparentPosition ofDate = rig.context().skyNow().apparent(star);
    say(() -> client.point(star, ofDate, sync));
  }

  private void say(Exchange orders) {
    exchange(
        () -> {
          orders.run();
          client.flush();
        });
  }

  /** The client blocks on its socket, so it has another thread while this one turns the core. */
  private void exchange(Exchange exchange) {
    CompletableFuture<?> done = inBackground(exchange);
    turnUntil(done::isDone);
    done.join();
  }

  private static CompletableFuture<?> inBackground(Exchange exchange) {
    return CompletableFuture.runAsync(
        () -> {
          try {
            exchange.run();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private void turnUntil(BooleanSupplier condition) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              core.turn();
              return condition.getAsBoolean();
            });
  }
}
