package org.aptscope.astro.names;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.astro.FixedTarget;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ProperMotion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SesameTest {
  private static final String FOUND =
      """
      # BD+31 1581\t#Q1
      #=Sc=Simbad (CDS, via client/server):    1     0ms
      %C.0 **
      %J 113.64947164 +31.88828222 = 07 34 35.873  +31 53 17.82
      %J.E [34.72 25.95 0] A 2007A&A...474..653V
      %P -191.45 -145.19 [3.95 2.95 0] A 2007A&A...474..653V
      %I.0 * alf Gem
      """;
  private static final FixedTarget CASTOR =
      new FixedTarget(
          "BD+31 1581",
          IcrsPosition.ofDegrees(113.64947164, 31.88828222),
          new ProperMotion(-191.45, -145.19));

  @RegisterExtension
  static final WireMockExtension SERVICE =
      WireMockExtension.newInstance()
          .options(options().dynamicPort().bindAddress("127.0.0.1"))
          .build();

  @TempDir Path cache;

  @Test
  void aNameIsAskedForOnceAndThenRemembered() throws IOException {
    SERVICE.stubFor(get(urlEqualTo("/sesame/-op/SNV?BD%2B31%201581")).willReturn(ok(FOUND)));
    assertThat(sesame().remembered("BD+31 1581")).isEmpty();
    assertThat(sesame().ask("BD+31 1581")).contains(CASTOR);
    assertThat(sesame().remembered("BD+31 1581")).contains(CASTOR);
    assertThat(sesame().remembered("bd+31 1581")).isPresent();
    assertThat(SERVICE.getAllServeEvents()).hasSize(1);
  }

  @Test
  void noMatchIsNotAnErrorAndIsNotRemembered() throws IOException {
    answer(ok("# zzqq\t#Q2\n#! *** Nothing found *** \n"));
    assertThat(sesame().ask("zzqq")).isEmpty();
    assertThat(cache).isEmptyDirectory();
  }

  @Test
  void aNameWithSlashesStaysInsideTheCache() throws IOException {
    answer(ok(FOUND));
    sesame().ask("../C/2023 A3");
    assertThat(cache.toFile().list()).containsExactly("..%2FC%2F2023+A3.txt");
  }

  @Test
  void aDamagedAnswerIsForgotten() throws IOException {
    Files.writeString(cache.resolve("M31.txt"), FOUND.substring(0, FOUND.indexOf("88828222")));
    assertThat(sesame().remembered("M 31")).isEmpty();
  }

  @Test
  void failuresOfTheServiceAreToldFromNoMatch() {
    assertFails(aResponse().withStatus(503), sesame(), "HTTP status 503");
    assertFails(ok("<html>Log in to this network</html>"), sesame(), "could not be read");
    assertFails(ok("# x\n%J 400.0 +95.0 = \n"), sesame(), "could not be read");
    assertFails(ok("# x\n#!S=Simbad: *** Could not access the server ***\n"), sesame(), "its own");
    assertFails(aResponse().withFault(Fault.CONNECTION_RESET_BY_PEER), sesame(), "try again later");
  }

  @Test
  void aSilentOrTricklingServiceTimesOut() {
    Sesame impatient = sesame(Duration.ofMillis(200));
    assertFails(ok(FOUND).withFixedDelay(5000), impatient, "did not answer in time");
    assertFails(ok(FOUND).withChunkedDribbleDelay(100, 5000), impatient, "did not answer in time");
  }

  private void assertFails(ResponseDefinitionBuilder response, Sesame sesame, String cause) {
    answer(response);
    assertThatIOException()
        .isThrownBy(() -> sesame.ask("M 31"))
        .withMessageContainingAll("M 31", cause);
    assertThat(cache).isEmptyDirectory();
  }

  private static void answer(ResponseDefinitionBuilder response) {
    SERVICE.stubFor(get(anyUrl()).willReturn(response));
  }

  private Sesame sesame() {
    return sesame(Duration.ofSeconds(60));
  }

  private Sesame sesame(Duration timeout) {
    return new Sesame(
        URI.create("http://127.0.0.1:" + SERVICE.getPort() + "/sesame"), cache, timeout);
  }
}
