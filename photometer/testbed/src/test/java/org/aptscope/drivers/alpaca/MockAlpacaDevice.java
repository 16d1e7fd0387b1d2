package org.aptscope.drivers.alpaca;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import java.util.List;

/** An Alpaca device played by WireMock, with replies in the form that the specification gives. */
final class MockAlpacaDevice implements AutoCloseable {
  final WireMockServer server =
      new WireMockServer(WireMockConfiguration.options().dynamicPort().bindAddress("127.0.0.1"));

  private final String base;

  MockAlpacaDevice(String type) {
    base = "/api/v1/" + type + "/0/";
    server.start();
  }

  /** Until a test says more, every PUT succeeds and no member can be read. */
  void reset() {
    server.resetAll();
    server.stubFor(WireMock.get(WireMock.anyUrl()).willReturn(error(0x400, "Not implemented")));
    server.stubFor(WireMock.put(WireMock.anyUrl()).willReturn(error(0, "")));
  }

  static ResponseDefinitionBuilder value(Object json) {
    return WireMock.okJson(
        "{\"Value\":"
            + json
            + ",\"ClientTransactionID\":1,\"ServerTransactionID\":7,\"ErrorNumber\":0,\"ErrorMessage\":\"\"}");
  }

  static ResponseDefinitionBuilder error(int number, String message) {
    return WireMock.okJson(
        "{\"ClientTransactionID\":1,\"ServerTransactionID\":7,\"ErrorNumber\":"
            + number
            + ",\"ErrorMessage\":\""
            + message
            + "\"}");
  }

  /** Members and their values in turn. */
  void has(Object... members) {
    for (int i = 0; i < members.length; i += 2) {
      onGet((String) members[i], value(members[i + 1]));
    }
  }

  void onGet(String member, ResponseDefinitionBuilder reply) {
    server.stubFor(WireMock.get(WireMock.urlPathEqualTo(base + member)).willReturn(reply));
  }

  void onPut(String member, ResponseDefinitionBuilder reply) {
    server.stubFor(WireMock.put(WireMock.urlPathEqualTo(base + member)).willReturn(reply));
  }

  /** A PUT that changes what a member gives from then on. */
  void changes(String put, String member, Object json) {
    changes(put, member, value(json));
  }

  void changes(String put, String member, ResponseDefinitionBuilder reply) {
    String scenario = put + " " + member;
    server.stubFor(
        WireMock.put(WireMock.urlPathEqualTo(base + put))
            .inScenario(scenario)
            .willSetStateTo("done")
            .willReturn(error(0, "")));
    server.stubFor(
        WireMock.get(WireMock.urlPathEqualTo(base + member))
            .inScenario(scenario)
            .whenScenarioStateIs("done")
            .willReturn(reply));
  }

  /** The forms that were sent to a member, without the client's numbers. */
  List<String> puts(String member) {
    return server.findAll(WireMock.putRequestedFor(WireMock.urlPathEqualTo(base + member))).stream()
        .map(
            request ->
                request
                    .getBodyAsString()
                    .replaceFirst("&?ClientID=\\d+&ClientTransactionID=\\d+$", ""))
        .toList();
  }

  int gets(String member) {
    return server.findAll(WireMock.getRequestedFor(WireMock.urlPathEqualTo(base + member))).size();
  }

  @Override
  public void close() {
    server.stop();
  }
}
