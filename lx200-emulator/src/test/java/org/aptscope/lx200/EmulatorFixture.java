package org.aptscope.lx200;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Caller;
import org.aptscope.core.Event;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.lx200.meade.Lx200Emulator;
import org.aptscope.lx200.nexstar.NexStarEmulator;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;
import org.aptscope.lx200.port.PortJogs;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.nexstar.NexStarBytes;

/**
 * A real core on simulated time, spoken to in wire text with no socket. The site, the evening and
 * the first position are those of the stand-in mount from which the clients' traffic was captured.
 */
final class EmulatorFixture implements AutoCloseable {
  static final ApparentPosition START = ApparentPosition.ofDegrees(82.5, 20);

  /** One connection. */
  final class Talk {
    private final EmulatorClient client;

    private Talk(EmulatorClient client) {
      this.client = client;
    }

    String ask(String bytes) {
      CompletableFuture<String> reply = client.hear(bytes);
      assertThat(reply.isDone() || rig.until(reply::isDone, Duration.ofSeconds(5))).isTrue();
      return reply.join();
    }

    /** Commands, each followed by the whole of its reply. */
    void expect(String... exchanges) {
      for (int i = 0; i < exchanges.length; i += 2) {
        assertThat(NexStarBytes.show(ask(exchanges[i])))
            .as("the reply to %s", NexStarBytes.show(exchanges[i]))
            .isEqualTo(NexStarBytes.show(exchanges[i + 1]));
      }
    }

    /** Asks once a second, as INDI does, until the reply comes. */
    void pollUntil(String command, String reply) {
      for (int seconds = 0; !ask(command).equals(reply); seconds++) {
        assertThat(seconds).as("seconds spent waiting").isLessThan(900);
        pass(1);
      }
    }

    void hangUp() {
      client.left();
    }
  }

  /** One port, on which connections come and go. */
  final class Way {
    private final EmulatorPort port;
    private final CommandProtocol dialect;

    private Way(
        Caller.Protocol protocol,
        Function<EmulatorPort, CommandProtocol> maker,
        Epoch epoch,
        boolean serial) {
      PortJogs jogs = new PortJogs(rig.loop(), Duration.ofSeconds(5));
      port =
          new EmulatorPort(
              rig.loop(), Runnable::run, rig.context().clock(), protocol, epoch, serial, jogs);
      dialect = maker.apply(port);
    }

    Talk connect() {
      return connect("192.168.1.7");
    }

    Talk connect(String host) {
      return new Talk(new EmulatorClient(port, dialect, host));
    }

    /** As SkySafari does: on a connection of its own. */
    String once(String bytes) {
      Talk talk = connect();
      String reply = talk.ask(bytes);
      talk.hangUp();
      return reply;
    }
  }

  final Rig rig;

  EmulatorFixture(Path home) throws IOException {
    this(home, UnaryOperator.identity());
  }

  EmulatorFixture(Path home, UnaryOperator<RigBuilder> changes) throws IOException {
    rig =
        changes
            .apply(
                Rig.in(home)
                    .scenario("ideal")
                    .site(Site.ofDegrees(33.5, -(112 + 5 / 60.0), 300))
                    .start(Instant.parse("2026-12-20T04:33:00Z")))
            .open();
    pointAt(START);
  }

  void pointAt(ApparentPosition place) {
    rig.perform(new MountCommand.Goto(new MountTarget.OfDate(place)));
  }

  /** Lets time pass to a given hour, minute and second of UTC that night. */
  void waitUntil(String time) {
    rig.pass(
        Duration.between(rig.context().clock().now(), Instant.parse("2026-12-20T" + time + "Z")));
  }

  Way lx200() {
    return lx200(Epoch.OF_DATE, false);
  }

  Way lx200(Epoch epoch, boolean serial) {
    return new Way(Caller.Protocol.LX200, Lx200Emulator::new, epoch, serial);
  }

  Way nexStar() {
    return nexStar(Epoch.OF_DATE);
  }

  Way nexStar(Epoch epoch) {
    return new Way(Caller.Protocol.NEXSTAR, NexStarEmulator::new, epoch, false);
  }

  MountState mount() {
    return rig.snapshot().mount();
  }

  void pass(double seconds) {
    rig.pass(Duration.ofMillis(Math.round(seconds * 1000)));
  }

  void settle() {
    assertThat(rig.until(() -> !mount().isMoving(), Duration.ofMinutes(5))).isTrue();
  }

  /** Arcseconds from where the simulated telescope really points to a place of date. */
  double missFrom(ApparentPosition place) {
    return rig.context().skyNow().apparent(rig.truth().pointing()).separation(place).arcseconds();
  }

  String log() {
    return rig.context().events().recent().stream()
        .map(Event.Notice::text)
        .collect(Collectors.joining("\n"));
  }

  @Override
  public void close() {
    rig.close();
  }
}
