package org.aptscope.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
  @TempDir Path folder;

  private Home home(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return Home.open(folder);
  }

  private static String originalScope(String... values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> "My title " + (char) ('a' + i) + ";" + values[i] + "\r\n")
        .collect(Collectors.joining());
  }

  @Test
  void theDefaultsAreTheOriginalsFigures() throws IOException {
    Scope scope = ScopeTable.read(Home.open(folder));
    assertThat(scope.fastStepsPerSecond()).isEqualTo(400);
    assertThat(scope.integration()).isEqualTo(Duration.ofSeconds(10));
    assertThat(scope.searchDwell()).isEqualTo(Duration.ofMillis(500));
    assertThat(Location.read(Home.open(folder)).site()).isEqualTo(Location.CRAYFORD);
  }

  @Test
  void theOriginalsRowsAreReadByOrderWithRatesInTicks() throws IOException {
    Scope scope =
        ScopeTable.read(
            home(
                ScopeTable.FILE,
                originalScope(
                    "40", "1,5", "1,25", "2", "8", "40", "2000", "5", "400", "10", "4", "200",
                    "Clear", "B", "V", "R", "I", "Dark", "3")));
    assertThat(
            List.of(
                scope.fastStepsPerSecond(),
                scope.mediumStepsPerSecond(),
                scope.slowStepsPerSecond()))
        .containsExactly(200.0, 50.0, 10.0);
    assertThat(scope.decStep().arcseconds()).isCloseTo(1.25, within(1e-9));
    assertThat(scope.integration()).isEqualTo(Duration.ofSeconds(5));
    assertThat(scope.defaultFilter()).isEqualTo("V");
  }

  @Test
  void aBadValueIsNamedWithItsLineAndAnExample() throws IOException {
    ScopeTable.read(Home.open(folder));
    Home home =
        home(
            ScopeTable.FILE,
            Files.readString(folder.resolve(ScopeTable.FILE)).replace("in RA,1.5", "in RA,1.5x"));
    assertThatThrownBy(() -> ScopeTable.read(home))
        .hasMessageContainingAll("scope.csv line 5", "1.5x", "for example, 1.5");
  }

  @Test
  void aSiteMayBeSexagesimalAndHaveNoHeader() throws IOException {
    Location location = Location.read(home(Location.FILE, "Shed,33 52 00 S,151d12m E,58,X1\n"));
    assertThat(location.site().latitude().degrees()).isCloseTo(-33.8667, within(1e-4));
    assertThat(location.site().longitude().degrees()).isCloseTo(151.2, within(1e-9));
    assertThat(location.reference()).isEqualTo("X1");
  }

  @Test
  void aHomeHasOneOwnerAtATimeAndAStaleLockFileBlocksNothing() throws IOException {
    Home home = home("aptscope.lock", "");
    Closeable lock = home.lock();
    assertThatThrownBy(home::lock).hasMessageContaining("already running");
    lock.close();
    home.lock().close();
  }
}
