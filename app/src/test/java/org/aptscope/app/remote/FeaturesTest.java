package org.aptscope.app.remote;

import static org.aptscope.app.remote.Bridges.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.stream.Collectors;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.app.remote.Bridges.BackEnd;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.TangentOffset;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.indi.IndiServer;
import org.aptscope.lx200.Emulators;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Network;
import org.aptscope.wire.nexstar.MotorCommand;
import org.aptscope.wire.nexstar.PassThrough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What only one protocol has reaches the mount, and is all that the front ends offer. */
class FeaturesTest {
  private static final MountCommand GOTO =
      new MountCommand.Goto(new MountTarget.Catalogue(IcrsPosition.ofDegrees(35, 36)));

  @TempDir Path folder;

  private Bridges open(BackEnd backEnd, Settings settings) throws IOException {
    return new Bridges(
        folder, backEnd, "ideal", 30, Bridges.EVENING, settings.with(PmtSettings.WARM_UP, 0));
  }

  private static String reply(Endpoint endpoint, String request, String until) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), endpoint.port())) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.ISO_8859_1));
      return new Scanner(socket.getInputStream(), StandardCharsets.ISO_8859_1)
          .useDelimiter(until)
          .next();
    }
  }

  @Test
  void backlashGuideRateAndPeriodicErrorReachANexStarsMotors() throws IOException {
    try (Bridges bridges = open(BackEnd.NEXSTAR, Settings.DEFAULTS)) {
      bridges.perform(GOTO);
      bridges.perform(new MountCommand.SetBacklash(Direction.SOUTH, 35));
      bridges.perform(new MountCommand.SetGuideRate(Axis.PRIMARY, 0.75));
      bridges.perform(new MountCommand.LoadPeriodicError(86, List.of(1.0, -1.0)));
      bridges.perform(new MountCommand.SetPeriodicErrorMode(PeriodicError.Mode.PLAYING));
      assertThat(bridges.mount().backlash()).containsEntry(Direction.SOUTH, 35);
      assertThat(bridges.near.submit(new MountCommand.SetBacklash(Direction.SOUTH, 100)).message())
          .contains("0 to 99");

      eventually(
          () ->
              bridges.far.snapshot().mount().periodicError().mode() == PeriodicError.Mode.PLAYING);
      MountState real = bridges.far.snapshot().mount();
      assertThat(real.backlash()).containsEntry(Direction.SOUTH, 35);
      assertThat(real.guideRates().primary()).isCloseTo(0.75, within(0.01));
      assertThat(real.periodicError().arcseconds().get(87)).isCloseTo(-1, within(0.05));
    }
  }

  @Test
  void aGermanAlpacaMountIsFlippedAndGivenItsRates() throws IOException {
    try (Bridges bridges =
        open(BackEnd.ALPACA, Settings.DEFAULTS.with(LimitSettings.GEOMETRY, Geometry.GERMAN))) {
      bridges.perform(
          new MountCommand.Goto(new MountTarget.Catalogue(IcrsPosition.ofDegrees(28, 60))));
      bridges.perform(new MountCommand.Flip(PierSide.WEST));
      assertThat(bridges.far.snapshot().mount().pierSide()).isEqualTo(PierSide.WEST);

      bridges.perform(new MountCommand.SetRateOffset(Axis.SECONDARY, Angle.ofArcseconds(20)));
      eventually(() -> bridges.mount().pointing().icrs().dec().degrees() > 60.02);

      bridges.perform(new MountCommand.SetTrackingMode(TrackingMode.LUNAR));
      eventually(() -> bridges.far.snapshot().mount().trackingMode() == TrackingMode.LUNAR);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NEXSTAR", "ALPACA"})
  void aStarIsCentredByGuidePulsesAlone(BackEnd backEnd) throws IOException {
    try (Bridges bridges =
        open(
            backEnd,
            Settings.DEFAULTS.with(RemoteSettings.SMALL_MOVES, RemoteSettings.SmallMoves.GUIDE))) {
      FieldObject star = new Programmes(bridges.near.context().home()).get("RZ Cas").comparison();
      bridges.perform(
          new MountCommand.Goto(
              new MountTarget.Catalogue(
                  star.position().plus(new TangentOffset(Angle.ZERO, Angle.ofArcseconds(20))))));
      bridges.perform(new PmtCommand.Power(true));
      ApparentPosition lastGoto = bridges.far.snapshot().mount().target();

      assertThat(bridges.near.submit(new Task.Centre(star.magnitude())))
          .isInstanceOf(Outcome.Done.class);

      assertThat(bridges.missArcseconds(star.position())).isLessThan(10);
      assertThat(bridges.far.snapshot().mount().target()).isEqualTo(lastGoto);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NEXSTAR", "ALPACA"})
  void theFrontEndsOfferOnlyWhatTheProtocolBehindThemHas(BackEnd backEnd) throws IOException {
    boolean alpaca = backEnd == BackEnd.ALPACA;
    try (Bridges bridges = open(backEnd, Settings.DEFAULTS);
        Network network = new Network(Settings.DEFAULTS, Network.ANY_PORTS)) {
      bridges.perform(GOTO);
      IndiServer.start(bridges.near.loop(), network);
      AlpacaServer.start(bridges.near.loop(), network);
      Emulators.start(bridges.near.loop(), network);
      Map<String, Endpoint> at =
          network.endpoints().stream()
              .collect(Collectors.toMap(Endpoint::name, endpoint -> endpoint));

      String indi =
          reply(
              at.get("INDI"),
              "<getProperties version='1.7'/><newSwitchVector device='APT Mount' name='CONNECTION'><oneSwitch name='CONNECT'>On</oneSwitch></newSwitchVector>",
              "TIME_UTC");
      reply(
          at.get("Alpaca"),
          "PUT /api/v1/telescope/0/connected HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: 14\r\n\r\nConnected=true",
          "}");
      String rates =
          reply(
              at.get("Alpaca"),
              "GET /api/v1/telescope/0/cansetdeclinationrate HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n",
              "}");
      String backlash =
          reply(
              at.get("NexStar"),
              PassThrough.to(Axis.PRIMARY, MotorCommand.GET_BACKLASH_POSITIVE).request().encode(),
              "#");

      assertThat(indi).contains("TELESCOPE_PARK");
      assertThat(indi.contains("TELESCOPE_TRACK_RATE")).isEqualTo(alpaca);
      assertThat(rates).contains("\"Value\":" + alpaca);
      assertThat(backlash).as("one byte more if it is absent").hasSize(alpaca ? 2 : 1);
    }
  }
}
