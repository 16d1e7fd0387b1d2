package org.aptscope.lx200;

import static org.assertj.core.api.Assertions.assertThat;

import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Version;
import org.aptscope.wire.net.Epoch;
import org.junit.jupiter.api.Test;

/** What INDI 1.9.9 and Stellarium 0.22.2 were seen to send, and others are said to. ß is 0xDF. */
class Lx200ClientsTest extends EmulatorTestBase {
  static final String DATE_TAKEN = "1Updating Planetary Data#" + " ".repeat(32) + "#";

  @Test
  void indiGetsAnAnswerToEverythingThatItAsksOnConnecting() {
    bench.waitUntil("04:35:35.5");
    lx200.expect("\6", "P", ":GR#", "05:30:00#", "\6", "P", ":Gc#", "24#", ":GM#", "APT#");
    lx200.expect(":GT#", "60.2#", ":Gt#", "+33ß30#", ":Gg#", "112ß05#", ":GG#", "+00#");
    lx200.expect(":GL#", "04:35:35#", ":GC#", "12/20/26#", ":GVD#", "Dec 20 2026#");
    lx200.expect(":GVN#", Version.NUMBER + "#", ":GVP#", "aptscope#");
    assertThat(lx200.ask(":GVF#")).startsWith("aptscope ").endsWith("#").hasSizeLessThan(64);
    assertThat(lx200.ask(":GVT#")).matches("04:3\\d:\\d\\d#");
  }

  @Test
  void indisGotoIsBusyFromItsStartUntilTheMountIsThere() {
    lx200.expect(":D#", "#", ":Sr05:31:17#", "1", ":Sd+19*36:00#", "1");
    lx200.expect(":MS#", "0", ":D#", "\177#");
    lx200.pollUntil(":D#", "#");
    lx200.expect(":GR#", "05:31:17#");
    assertThat(lx200.ask(":GD#")).isIn("+19ß35:59#", "+19ß36:00#", "+19ß36:01#");
    assertThat(bench.missFrom(ApparentPosition.ofDegrees(82.820833, 19.6))).isLessThan(5);
    assertThat(bench.log()).contains("LX200 192.168.1.7: goto RA 5.52139 h Dec +19.6000");
  }

  @Test
  void overTcpARefusalIsABareDigitSoThatLaterRepliesStayInStep() {
    lx200.expect(":Sr05:36:00#", "1", ":Sd-60*00:00#", "1", ":MS#", "1");
    lx200.expect(":D#", "#", ":GR#", "05:30:00#");
    assertThat(bench.log()).contains("refused");
  }

  @Test
  void onATerminalARefusalHasWordsSoThatStellariumDoesNotWait() {
    EmulatorFixture.Talk stellarium = bench.lx200(Epoch.OF_DATE, true).connect();
    stellarium.expect(":Sr05:36:00#", "1", ":Sd-60ß00:00#", "1", ":MS#", "1Below horizon#");
    stellarium.expect(":hP#", "");
    bench.settle();
    stellarium.expect(":Sd+20ß00:00#", "1", ":MS#", "2Parked#");
  }

  @Test
  void indisSiteAndTimeAreAcknowledgedAndChangeNothing() {
    bench.waitUntil("04:35:35.5");
    lx200.expect(":Sg112*06#", "1", ":St+33*30#", "1", ":SG+7.0#", "1", ":SL21:35:35#", "1");
    lx200.expect(":SC12/19/26#", DATE_TAKEN);
    lx200.expect(":GG#", "+07#", ":GL#", "21:35:35#", ":GC#", "12/19/26#");
    assertThat(bench.log()).doesNotContain("LX200");

    lx200.expect(":Sg-11*24#", "1", ":St+35*35#", "1", ":St-33*30#", "1", ":SL23:35:35#", "1");
    lx200.expect(":SC12/17/26#", DATE_TAKEN);
    lx200.expect(":Gt#", "+33ß30#", ":Gg#", "112ß05#", ":GL#", "21:35:35#", ":GC#", "12/19/26#");
    assertThat(bench.log())
        .contains("site 33.5000, 11.4000", "site.clients_may_set")
        .containsPattern("its clock is 7(199|200) s ahead")
        .contains("its clock is 172800 s behind");
  }

  @Test
  void indiAutostarGuidesMovesAbortsAndParks() {
    lx200.expect(":Sr24:00:00#", "1", ":Sd-00*30:00#", "1", ":CM#", "1Sync too large#");
    lx200.expect(":RG#", "", ":Mn#", "");
    bench.pass(0.3);
    lx200.expect(":Qn#", "");
    bench.settle();
    lx200.expect(":Mgw0350#", "");
    assertThat(bench.mount().guiding().primary()).isTrue();
    bench.pass(1);
    lx200.expect(":Mw#", "", ":Qw#", "", ":Q#", "", ":hP#", "", ":D#", "\177#");
    lx200.pollUntil(":D#", "#");
    assertThat(bench.mount().parked()).isTrue();
    lx200.expect(":Sr05:30:00#", "1", ":Sd+20*00:00#", "1", ":MS#", "2", ":hR#", "1", ":MS#", "0");
  }

  @Test
  void indiClassicsSyncAfterUnparkingIsIgnoredEvenWhereItWouldBeSmall() {
    ApparentPosition near = ApparentPosition.ofDegrees(2, 2);
    bench.pointAt(near);
    lx200.expect(":AL#", "", "\6", "P");
    assertThat(bench.mount().tracking()).isFalse();
    lx200.expect(":AP#", "", "\6", "P", ":Sr00:00:00#", "1", ":Sd+00*00:00#", "1");
    lx200.expect(":CM#", "1Invalid value#");
    assertThat(bench.mount().tracking()).isTrue();
    assertThat(bench.mount().pointing().apparent().separation(near).arcseconds()).isLessThan(30);
  }

  @Test
  void stellariumsStopBeforeAGotoLeavesTrackingOn() {
    lx200.expect("#", "", ":GR#", "05:30:00#", ":Q#", "");
    assertThat(bench.mount().tracking()).isTrue();
    lx200.expect(":Sr05:34:37#", "1", ":Sd+20ß25:09#", "1", ":MS#", "0");
    bench.settle();
    lx200.expect(":GR#", "05:34:37#");
    assertThat(lx200.ask(":GD#")).as("with no apostrophe").matches("\\+20ß25:(08|09|10)#");
  }

  @Test
  void stellariumRaisesALowPrecisionAndGoesJustSouthOfTheEquator() {
    bench.pointAt(ApparentPosition.ofDegrees(359.85, 0.2));
    lx200.expect(":U#", "", ":GR#", "23:59.4#", ":GD#", "+00ß12#", ":U#", "", ":GR#", "23:59:24#");
    lx200.expect(":Q#", "", ":Sr00:02:00#", "1", ":Sd-00ß20:56#", "1", ":MS#", "0");
    bench.settle();
    lx200.expect(":GR#", "00:02:00#");
    assertThat(lx200.ask(":GD#")).matches("-00ß20:5[567]#");
  }

  @Test
  void stellariumsSyncIsAnsweredWithTheZeroThatItWantsAndTheHashThatIndiDoes() {
    bench.pointAt(ApparentPosition.ofDegrees(88.7, 7.3));
    lx200.expect(":Q#", "", ":Sr05:55:12#", "1", ":Sd+07ß24:26#", "1", ":CM#", "0#");
    lx200.expect(":GR#", "05:55:12#", ":GD#", "+07ß24:26#");
  }

  @Test
  void cartesDuCielPacksItsCommandsAndUsesJ2000() {
    EmulatorFixture.Talk chart = bench.lx200(Epoch.J2000, true).connect();
    chart.expect("#:Sr05:31:00#:Sd+21*00:00#", "11", "#:MS#", "0");
    bench.settle();
    assertThat(chart.ask("#:GR#:GD#")).matches("05:31:00#\\+(21ß00:0[01]|20ß59:59)#");
    assertThat(
            bench.rig.truth().pointing().separation(IcrsPosition.ofDegrees(82.75, 21)).arcseconds())
        .isLessThan(5);
    assertThat(chart.ask(":GA#:GZ#")).matches("\\+5\\dß\\d\\d:\\d\\d#10\\dß\\d\\d:\\d\\d#");
    chart.expect(":P#", "HIGH PRECISION", ":P#", "LOW PRECISION");
  }

  @Test
  void skySafarisTargetAndPrecisionOutliveEachConnection() {
    EmulatorFixture.Way port = bench.lx200();
    assertThat(port.once(":U#")).isEmpty();
    assertThat(port.once(":GR#")).isEqualTo("05:30.0#");
    assertThat(port.once(":Sr05:40.5#")).isEqualTo("1");
    assertThat(port.once(":Sd+22*15#")).isEqualTo("1");
    assertThat(port.once(":MS#")).isEqualTo("0");
    bench.settle();
    assertThat(port.once(":RS#:GR#:GD#")).isEqualTo("05:40.5#+22ß15#");
  }

  @Test
  void stellariumMobilesProbesAreSkipped() {
    lx200.expect("Ka", "", "##", "", "#\6", "P", ":Sr05:31:00#:Sd+21*00:00#:MS#", "110");
  }
}
