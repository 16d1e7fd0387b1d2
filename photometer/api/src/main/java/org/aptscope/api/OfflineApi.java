package org.aptscope.api;

import java.util.List;
import org.aptscope.core.Caller;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;

/** The routes of programmes, observers and settings, for a home on which no server is running. */
public final class OfflineApi {
  /** An HTTP status and its JSON. */
  @SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
  public record Answer(int status, byte[] body) {}

  private final Routes routes = new Routes();

  /** {@code settings} is every setting of the program. */
  public OfflineApi(Home home, List<Setting<?>> settings) {
    new HomeRoutes(home, settings, null).addTo(routes, Runnable::run);
  }

  public Answer answer(String method, String uri, byte[] body) {
    Reply.Bytes reply;
    try {
      Address address = Address.of(uri);
      Caller caller = new Caller(Caller.Protocol.NATIVE, "");
      reply = (Reply.Bytes) routes.find(method, address).call(caller, address, body, true).join();
    } catch (RuntimeException e) {
      reply = Problem.of(e).reply();
    }
    return new Answer(reply.status(), reply.body());
  }
}
