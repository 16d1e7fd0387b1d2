package org.aptscope.app.console;

import static org.aptscope.app.console.Browser.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

@ExtendWith(ConsoleExtension.class)
class ConsoleMountTest {
  private final Browser browser;
  private final ConsoleServer server;

  ConsoleMountTest(Browser browser, ConsoleServer server) {
    this.browser = browser;
    this.server = server;
  }

  @BeforeEach
  void openTheView() throws Exception {
    server.call("POST", "/mount/stop", "");
    server.awaitStatus("/mount/motion", "none");
    browser.open(server, "mount");
  }

  @Test
  void thePadMovesTheMountForAsLongAsItIsHeld() throws Exception {
    double before = server.status("/mount/dec_deg").asDouble();
    WebElement north = browser.inView(browser.find(".pad button", "North"));

    jog(
        () -> browser.hands().clickAndHold(north).perform(),
        () -> browser.hands().release().perform(),
        1500);
    browser.hands().release().perform();

    server.awaitStatus("/mount/motion", "none");
    assertThat(server.status("/mount/dec_deg").asDouble()).isGreaterThan(before);
    soon()
        .until(
            () ->
                (Boolean)
                    browser.run(
                        "return performance.getEntriesByType('resource').some((one) => one.name.endsWith('/jog/end'))"));
  }

  @Test
  void anArrowKeyJogsAndEscapeStopsWhileItIsStillDown() throws Exception {
    double before = server.status("/mount/dec_deg").asDouble();
    browser.hands().sendKeys("3").perform();
    assertThat(browser.find("button", "Fast").getDomAttribute("aria-pressed")).isEqualTo("true");

    jogSouth();
    browser.hands().sendKeys(Keys.ESCAPE).perform();

    server.awaitStatus("/mount/motion", "none");
    assertThat(browser.count(".held")).isZero();
    assertThat(server.status("/mount/dec_deg").asDouble()).isLessThan(before);
  }

  @Test
  void aJogEndsWhenThePageGoesAway() {
    jogSouth();
    browser.go("about:blank");
    server.awaitStatus("/mount/motion", "none");
  }

  @Test
  void aJogEndsWhenTheNetworkGoesAway() {
    jogSouth();
    browser.setOffline(true);
    server.awaitStatus("/mount/motion", "none");
    assertThat(browser.count(".held")).isZero();
    browser.expectFailedRequests("net::ERR_");
  }

  @Test
  void stopSaysWhenItHasNotArrivedAndKeepsTrying() throws Exception {
    browser.type(browser.box("Name or coordinates"), "Deneb" + Keys.ENTER);
    server.awaitStatus("/mount/motion", "slewing");

    browser.block("*/mount/stop");
    browser.press("Stop");
    browser.awaitText("#message", "Stop is NOT confirmed");
    browser.block();

    server.awaitStatus("/mount/motion", "none");
    assertThat(server.status("/mount/ra_deg").asDouble()).isNotCloseTo(310.358, within(0.5));
    browser.expectFailedRequests("net::ERR_");
  }

  @Test
  void aTargetIsTakenFromTheChartAndAnImpossibleOneIsExplained() {
    browser
        .hands()
        .moveToElement(
            browser.inView(
                soon()
                    .until(
                        () ->
                            (WebElement)
                                browser.run("return document.querySelector('.sky .programme')"),
                        found -> found != null)))
        .click()
        .perform();
    assertThat(browser.box("Name or coordinates").getDomProperty("value")).isEqualTo("TV Cas");

    browser.type(browser.box("Name or coordinates"), "06:24:00 -52:42:00");
    browser.press("Go to");
    browser.awaitText("#message", "horizon");
    browser.expectFailedRequests("409");
  }

  @Test
  void aSyncWaitsForItsAnswer() throws Exception {
    server.call("PUT", "/mount/tracking", "{\"on\": true}");
    double dec = server.status("/mount/dec_deg").asDouble() + 0.05;
    browser.type(
        browser.box("Name or coordinates"), server.status("/mount/ra_deg").asText() + " " + dec);
    browser.press("Sync");
    browser.press("Cancel");
    assertThat(server.status("/mount/dec_deg").asDouble()).isNotCloseTo(dec, within(0.01));

    browser.press("Sync");
    browser.click(".sheet button", "Sync");
    soon()
        .untilAsserted(
            () ->
                assertThat(server.status("/mount/dec_deg").asDouble())
                    .isCloseTo(dec, within(0.01)));
  }

  private void jogSouth() {
    jog(
        () -> browser.hands().keyDown(Keys.ARROW_DOWN).perform(),
        () -> browser.hands().keyUp(Keys.ARROW_DOWN).perform(),
        300);
  }

  /** Returns with the mount jogging. A busy machine may miss a lease, and then it presses again. */
  private void jog(Runnable press, Runnable release, long millis) {
    soon()
        .until(
            () -> {
              press.run();
              Thread.sleep(millis);
              if (server.status("/mount/motion").asText().equals("jogging")) {
                return true;
              }
              release.run();
              return false;
            });
  }
}
