package org.aptscope.lx200;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.lx200.meade.Lx200Clock;
import org.junit.jupiter.api.Test;

/** The commands that clients send only on request. ß is 0xDF. */
class Lx200CommandsTest extends EmulatorTestBase {
  @Test
  void theTargetCanBeReadBack() {
    lx200.expect(":Gr#", "05:30:00#", ":LI#", "No target#", ":Sr 06:00:30#", "1");
    lx200.expect(":Sd -00*30#", "1", ":Gr#", "06:00:30#", ":Gd#", "-00ß30:00#");
    lx200.expect(":LI#", "RA 6.00833 h Dec -0.5000 (of date)#");
  }

  @Test
  void aGotoNeedsBothCoordinatesAndABadOneClearsTheOld() {
    lx200.expect(":MS#", "2", ":Sr05:40:00#", "1", ":MS#", "2", ":Sd+25*00:00#", "1");
    lx200.expect(":Sr25:00:00#", "0", ":MS#", "2", ":Sr05:40:00#", "1", ":Sd+91*00:00#", "0");
    lx200.expect(":MS#", "2", ":CM#", "1Invalid value#", ":D#", "#");
    assertThat(bench.log()).contains("no valid target");
  }

  @Test
  void anotherClientsLockRefusesAGotoButNotAStop() {
    bench.rig.submit(new ObservatoryCommand.Lock());
    lx200.expect(":Sr05:40:00#", "1", ":Sd+25*00:00#", "1", ":MS#", "2", ":CM#", "1Locked#");
    lx200.expect(":Q#", "");
    assertThat(bench.log()).endsWith("LX200 192.168.1.7: stop");
  }

  @Test
  void aStopEndsASlewShortOfItsTarget() {
    lx200.expect(":Sr02:00:00#", "1", ":Sd+50*00:00#", "1", ":MS#", "0");
    bench.pass(1);
    lx200.expect(":Q#", "");
    lx200.pollUntil(":D#", "#");
    assertThat(bench.missFrom(EmulatorFixture.START)).isBetween(60.0, 10 * 3600.0);
  }

  @Test
  void itGoesToAnAltitudeAndAzimuth() {
    lx200.expect(":Sz120*00#", "1", ":Sa-10*00#", "1", ":MA#", "1", ":Sa+45*00#", "1", ":MA#", "0");
    bench.settle();
    HorizonPosition place = bench.mount().pointing().horizon();
    assertThat(place.separation(HorizonPosition.ofDegrees(120, 45)).arcseconds()).isLessThan(5);
  }

  @Test
  void homeAndWakeReachTheMount() {
    lx200.expect(":hP#", "");
    bench.settle();
    lx200.expect(":GW#", "PN1#", ":hW#", "", ":hF#", "");
    bench.settle();
    assertThat(bench.mount().atHome()).isTrue();
    lx200.expect(":AA#", "", ":GW#", "PT1#");
  }

  @Test
  void theTrackingRateIsChosenByNameOrInHertz() {
    lx200.expect(":TL#", "", ":GT#", "58.0#", ":TS#", "", ":GT#", "60.0#", ":TQ#", "");
    lx200.expect(":GT#", "60.2#", ":ST060.0#", "1", ":GT#", "60.0#", ":ST060.2#", "1");
    lx200.expect(":ST060.1#", "1", ":ST075.0#", "0", ":STfast#", "0");
    assertThat(bench.mount().trackingMode()).isEqualTo(TrackingMode.SIDEREAL);
  }

  @Test
  void aPulseMovesByTheGuideRateForItsTime() {
    lx200.expect(":Rg07.5#", "", ":Mgn4000#", "", ":D#", "#");
    bench.pass(6);
    assertThat(
            bench
                .mount()
                .pointing()
                .apparent()
                .dec()
                .minus(EmulatorFixture.START.dec())
                .arcseconds())
        .isCloseTo(30, within(3.0));
  }

  @Test
  void sitesHaveNamesAndLimitsAreNotAClientsToSet() {
    lx200.expect(":GN#", "Site 2#", ":GO#", "Site 3#", ":GP#", "Site 4#");
    lx200.expect(":SMCrayford#", "1", ":GM#", "Crayford#", ":SM#", "0");
    lx200.expect(":Sw2#", "1", ":Sw9#", "0", ":So80*#", "0", ":Sh10#", "0");
  }

  @Test
  void whatIsIgnoredOrUnknownGetsNotOneByte() {
    lx200.expect(":TM#:T+#:T-#:W0#:F+#:F-#:FQ#:$QZ+#:H#:XYZ#:#:Mgx0350#:Mgn#:Rg#", "");
    assertThat(bench.log()).doesNotContain("LX200");
  }

  @Test
  void aZoneWithAFractionStillGivesIndiTheRightUtc() {
    bench.waitUntil("04:35:35.5");
    lx200.expect(":SG-5.8#", "1", ":SL10:20:35#", "1", ":GG#", "-06#", ":GL#", "10:35:35#");
    lx200.expect(":SG+07#", "1", ":GG#", "+07#", ":SG+99#", "0", ":SL25:00:00#", "0");
    assertThat(bench.log()).doesNotContain("clock");
  }

  @Test
  void aZoneKeepsItsMinutesAndReadsBackAsItWasSet() {
    bench.waitUntil("04:35:35.5");
    lx200.expect(":SG-05:30#", "1", ":SL10:05:35#", "1", ":GG#", "-05:30#", ":GL#", "10:05:35#");
    lx200.expect(":SG-05.5#", "1", ":GG#", "-05.5#", ":GL#", "10:05:35#");
    lx200.expect(":SG -05:45:00#", "1", ":GG#", "-05:45#", ":GL#", "10:20:35#");
    lx200.expect(":SG+09:30#", "1", ":GL#", "19:05:35#", ":GC#", "12/19/26#");
    lx200.expect(":SG-05:60#", "0", ":SG+14:30#", "0", ":GG#", "+09:30#");
    assertThat(bench.log()).doesNotContain("clock");
  }

  @Test
  void aBadDateStillGetsTheTwoStringsThatIndiWaitsFor() {
    lx200.expect(":SC02/30/26#", "0Invalid date#" + " ".repeat(32) + "#");
  }

  @Test
  void settingsLetClientsMoveTheSiteAndGiveSkySafariItsWording() throws IOException {
    try (EmulatorFixture other =
        new EmulatorFixture(
            home.resolve("other"),
            rig ->
                rig.set(SiteSettings.CLIENTS_MAY_SET, true)
                    .set(Lx200Clock.DATE_REPLY, Lx200Clock.DateReply.CLASSIC))) {
      EmulatorFixture.Talk talk = other.lx200().connect();
      talk.expect(":Sg-11*24#", "1", ":St+35*35#", "1", ":Gg#", "348ß36#", ":Gt#", "+35ß35#");
      talk.expect(":Sg12*00#", "1", ":Gg#", "012ß00#", ":Sg348*36#", "1", ":St+95*00#", "0");
      assertThat(other.rig.snapshot().site().longitude().degrees()).isCloseTo(11.4, within(1e-9));
      talk.expect(":SC12/20/26#", "1Updating        planetary data. #" + " ".repeat(32) + "#");
    }
  }
}
