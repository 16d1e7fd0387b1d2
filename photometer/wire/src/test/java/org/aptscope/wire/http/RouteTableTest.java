package org.aptscope.wire.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.aptscope.astro.BadInput;
import org.junit.jupiter.api.Test;

class RouteTableTest {
  private final RouteTable<String> table = new RouteTable<>();

  private void add(String method, String path) {
    table.add(method, new PathTemplate(path), method + " " + path);
  }

  @Test
  void aFixedPathWinsOverATemplateHoweverItIsEncoded() {
    add("GET", "/stars/{star}");
    add("GET", "/stars/all");
    add("PUT", "/stars/{star}");
    assertThat(table.find("GET", new RequestUri("/stars/all?x=1"))).contains("GET /stars/all");
    assertThat(table.find("GET", new RequestUri("/stars/%61ll"))).contains("GET /stars/all");
    assertThat(table.find("PUT", new RequestUri("/stars/all"))).contains("PUT /stars/{star}");
    assertThat(table.methods(new RequestUri("/stars/all"))).containsExactly("GET", "PUT");
    assertThat(table.methods(new RequestUri("/stars/"))).isEmpty();
    assertThat(table.find("GET", new RequestUri("/stars%2Fall"))).isEmpty();
    assertThatThrownBy(() -> add("GET", "/stars/all")).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aStarsNameKeepsItsSlashAndItsPlus() {
    RequestUri uri = new RequestUri("/stars/BD+69%2F179?name=RZ+Cas;A#top");
    assertThat(new PathTemplate("/stars/{star}").values(uri))
        .isEqualTo(Map.of("star", "BD+69/179"));
    assertThat(uri.query()).isEqualTo(Map.of("name", List.of("RZ Cas;A")));
    assertThatThrownBy(() -> new RequestUri("/%zz").path()).isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> new RequestUri("/?a=%zz").query()).isInstanceOf(BadInput.class);
  }
}
