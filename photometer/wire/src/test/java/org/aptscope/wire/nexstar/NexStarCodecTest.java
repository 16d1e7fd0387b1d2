package org.aptscope.wire.nexstar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.core.mount.Axis;
import org.junit.jupiter.api.Test;

/** The literal bytes were captured from Stellarium 0.22.2, INDI 1.9.9 and NexStarCtl 0.15. */
class NexStarCodecTest {
  private static AnglePair pair(double longitude, double latitude) {
    return new AnglePair(Angle.ofDegrees(longitude), Angle.ofDegrees(latitude));
  }

  @Test
  void anglesAreUpperCaseFractionsOfATurnAndWrap() {
    assertThat(pair(82.5, 20).encode(true)).isEqualTo("3AAAAAAB,0E38E38E");
    assertThat(pair(359.85, -0.3).encode(true)).isEqualTo("FFE4B17E,FFC962FD");
    assertThat(pair(359.9999, -90).encode(false)).isEqualTo("0000,C000");
  }

  @Test
  void anglesAreReadInEitherLengthAndCase() {
    AnglePair precise = AnglePair.decode("FFE4B17E,ffc962fd");
    assertThat(precise.longitude().hours()).isCloseTo(23.99, within(1e-8));
    assertThat(precise.latitude().degrees()).isCloseTo(-0.3, within(1e-7));
    assertThat(AnglePair.decode("8000,4000")).isEqualTo(pair(180, 90));
  }

  @Test
  void aTimeIsLocalWithASignedZoneAndSummerTime() {
    HandTime time = new HandTime(Instant.parse("2026-12-20T04:35:35Z"), -7, false);
    String wire = NexStarBytes.of(21, 35, 35, 12, 19, 26, 0xF9, 0);
    assertThat(time.encode()).isEqualTo(wire);
    assertThat(HandTime.decode(wire)).isEqualTo(time);
    assertThat(HandTime.decode(NexStarBytes.of(0, 30, 0, 7, 1, 26, 0, 1)).time())
        .isEqualTo("2026-06-30T23:30:00Z");
  }

  @Test
  void aSiteHasASignByteForSouthAndWest() {
    String wire = "!\036\0\1p\6\0\1";
    HandSite site = HandSite.decode(wire);
    assertThat(site.latitude().degrees()).isCloseTo(-33.5, within(1e-9));
    assertThat(site.longitude().degrees()).isCloseTo(-112.1, within(1e-9));
    assertThat(site.encode()).isEqualTo(wire);
    assertThat(new HandSite(Angle.ofDegrees(35.99999), Angle.ofDegrees(11.4)).encode())
        .isEqualTo(NexStarBytes.of(36, 0, 0, 0, 11, 24, 0, 0));
  }

  @Test
  void aPassThroughIsAlwaysEightBytes() {
    PassThrough pulse = PassThrough.to(Axis.SECONDARY, MotorCommand.GUIDE, 50, 35);
    assertThat(pulse.request().encode()).isEqualTo("P\3\021&2#\0\0");
    assertThat(PassThrough.decode(NexStarRequest.decode("P\3\021&2#\0\0").data())).isEqualTo(pulse);
    assertThat(PassThrough.to(Axis.PRIMARY, MotorCommand.GET_GUIDE_RATE).request().encode())
        .isEqualTo("P\1\020G\0\0\0\1");
  }

  @Test
  void repliesAreFramedByLengthBecauseDataMayBeAHash() {
    NexStarRequest site = NexStarRequest.of(NexStarCommand.GET_SITE);
    assertThat(site.replyIn("###\0p\5\0\1")).isEmpty();
    assertThat(site.replyIn("###\0p\5\0\1#")).contains("###\0p\5\0\1");
    assertThat(new NexStarRequest(NexStarCommand.ECHO, "#").replyIn("##")).contains("#");
  }

  @Test
  void anAbsentDevicesLongerReplyIsReadToItsEnd() {
    NexStarRequest focuser = new PassThrough(0x12, 0xFE, "", 4).request();
    assertThat(focuser.replyIn("\0\0\0\0\0")).isEmpty();
    assertThat(focuser.replyIn("\0\0\0\0\0#")).contains("\0\0\0\0\0");
  }

  @Test
  void nonsenseIsNamedInPrintableText() {
    assertThatThrownBy(() -> AnglePair.decode("+123,\033ABC"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("\"+123,\\x1bABC\"");
    assertThatThrownBy(() -> HandTime.decode(NexStarBytes.of(1, 2, 3, 2, 30, 26, 0, 0)))
        .isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> HandSite.decode(NexStarBytes.of(91, 0, 0, 0, 0, 0, 0, 0)))
        .isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> PassThrough.decode("OST / H")).isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> NexStarRequest.decode("r12")).isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> NexStarRequest.decode("?")).isInstanceOf(BadInput.class);
  }
}
