package org.aptscope.api;

import java.util.List;
import org.aptscope.api.home.HomeRoutes;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.core.Caller;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.wire.http.RequestUri;

/** The routes of programmes, observers and settings, for a home on which no server is running. */
public final class OfflineApi {
  /** An HTTP status and its JSON. */
  @SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
  public record Answer(int status, byte[] body) {}

  private final ApiRoutes routes = new ApiRoutes();

  /** {@code settings} is every setting of the program. */
  public OfflineApi(Home home, List<Setting<?>> settings) {
    new HomeRoutes(home, settings).addTo(routes, Runnable::run);
  }

  public Answer answer(String method, String uri, byte[] body) {
    ApiReply.Bytes reply;
    try {
      RequestUri address = new RequestUri(uri);
      Caller caller = new Caller(Caller.Protocol.NATIVE, "");
      reply =
          (ApiReply.Bytes) routes.find(method, address).call(caller, address, body, true).join();
    } catch (RuntimeException e) {
      reply = ApiException.of(e).reply();
    }
    return new Answer(reply.status(), reply.body());
  }
}
