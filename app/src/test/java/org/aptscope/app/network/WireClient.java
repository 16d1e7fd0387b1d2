package org.aptscope.app.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.testbed.probe.ProtocolProbe;
import org.aptscope.wire.nexstar.AnglePair;
import org.aptscope.wire.nexstar.NexStarBytes;

/** What a client of each protocol sends to stop, unpark, jog, sync and go to a star. */
record WireClient(ProtocolProbe protocol, LoopbackSocket wire) {

  void unpark() throws IOException {
    switch (protocol) {
      case INDI -> indiSwitch("TELESCOPE_PARK", "UNPARK");
      case ALPACA -> alpaca("unpark", "");
      case NATIVE -> wire.http("POST /api/v1/mount/unpark", "{}");
      case LX200 -> wire.send(":hW#");
      case NEXSTAR -> nexStar("y");
      case STELLARIUM -> throw new UnsupportedOperationException();
    }
  }

  /** At the top rate, until the jog's lease runs out. */
  void jogSouth() throws IOException {
    switch (protocol) {
      case INDI -> {
        indiSwitch("TELESCOPE_SLEW_RATE", "SLEW_MAX");
        indiSwitch("TELESCOPE_MOTION_NS", "MOTION_SOUTH");
      }
      case ALPACA -> alpaca("moveaxis", "Axis=1&Rate=-3");
      case NATIVE ->
          wire.http(
              "POST /api/v1/mount/jog",
              "{\"direction\":\"south\",\"arcsec_per_s\":10000,\"lease_s\":3}");
      case LX200 -> wire.send(":RS#:Ms#");
      case NEXSTAR -> nexStar(NexStarBytes.of('P', 2, 0x11, 0x25, 9, 0, 0, 0));
      case STELLARIUM -> throw new UnsupportedOperationException();
    }
  }

  /** Goes to a place north of the equator, or syncs on it. */
  void point(IcrsPosition listed, ApparentPosition place, boolean sync) throws IOException {
    double hours = place.ra().positive().hours();
    double degrees = place.dec().degrees();
    switch (protocol) {
      case INDI -> {
        indiSwitch("ON_COORD_SET", sync ? "SYNC" : "TRACK");
        indi(
            "Number",
            "EQUATORIAL_EOD_COORD",
            "<oneNumber name='RA'>"
                + hours
                + "</oneNumber><oneNumber name='DEC'>"
                + degrees
                + "</oneNumber>");
      }
      case ALPACA -> {
        alpaca("tracking", "Tracking=True");
        alpaca(
            sync ? "synctocoordinates" : "slewtocoordinatesasync",
            "RightAscension=" + hours + "&Declination=" + degrees);
      }
      case NATIVE ->
          wire.http(
              "POST /api/v1/mount/" + (sync ? "sync" : "goto"),
              "{\"ra_deg\":"
                  + listed.ra().positive().degrees()
                  + ",\"dec_deg\":"
                  + listed.dec().degrees()
                  + "}");
      case LX200 -> {
        wire.send(
            ":Sr"
                + sexagesimal(hours)
                + "#:Sd+"
                + sexagesimal(degrees)
                + (sync ? "#:CM#" : "#:MS#"));
        assertThat(wire.take(sync ? 4 : 3)).startsWith("110");
      }
      case NEXSTAR ->
          nexStar((sync ? "s" : "r") + new AnglePair(place.ra(), place.dec()).encode(true));
      case STELLARIUM -> {
        ByteBuffer message = ByteBuffer.allocate(20).order(ByteOrder.LITTLE_ENDIAN);
        message.putInt(20).putLong(0).putInt(turns(listed.ra())).putInt(turns(listed.dec()));
        wire.send(new String(message.array(), StandardCharsets.ISO_8859_1));
      }
    }
  }

  /** Returns once all that has been sent has been dealt with. */
  void flush() throws IOException {
    if (protocol == ProtocolProbe.INDI) {
      wire.send("<pingRequest uid='end'/>");
      wire.until("\"end\"");
    } else {
      protocol.read(wire, 0);
    }
  }

  private static int turns(Angle angle) {
    return (int) Math.round(angle.degrees() / 360 * (1L << 32));
  }

  private static String sexagesimal(double value) {
    long seconds = Math.round(value * 3600);
    return String.format(
        Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }

  private void indiSwitch(String property, String element) throws IOException {
    indi("Switch", property, "<oneSwitch name='" + element + "'>On</oneSwitch>");
  }

  private void indi(String kind, String property, String elements) throws IOException {
    wire.send(
        "<new%1$sVector device='APT Mount' name='%2$s'>%3$s</new%1$sVector>"
            .formatted(kind, property, elements));
  }

  private void alpaca(String member, String form) throws IOException {
    assertThat(wire.http("PUT /api/v1/telescope/0/" + member, "ClientID=1&" + form))
        .contains("\"ErrorNumber\":0,");
  }

  private void nexStar(String command) throws IOException {
    wire.send(command);
    wire.until("#");
  }
}
