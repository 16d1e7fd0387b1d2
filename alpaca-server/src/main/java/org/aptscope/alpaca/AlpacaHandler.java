package org.aptscope.alpaca;

import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.NetUtil;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.aptscope.core.Observatory;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.wire.http.HttpReply;
import org.aptscope.wire.http.HttpService;
import org.aptscope.wire.http.PathTemplate;
import org.aptscope.wire.http.RequestUri;
import org.aptscope.wire.http.RouteTable;
import org.aptscope.wire.http.UnreadableRequest;
import org.aptscope.wire.net.Network;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes every request, and wraps every result or error as Alpaca wants. For the event loop. */
final class AlpacaHandler implements HttpService {
  private interface Route {
    CompletableFuture<HttpReply> answer(AlpacaForm form, SocketChannel client);
  }

  /** Every request is taken in whole, so that a refusal leaves the connection usable. */
  private interface WholeRequest extends Exchange {
    @Override
    default int maxBodyBytes() {
      return MAX_BODY_BYTES;
    }
  }

  static final int MAX_BODY_BYTES = 8192;

  private static final Logger LOG = LoggerFactory.getLogger(AlpacaHandler.class);
  private static final String API = "/api/v1/";
  private static final Parameter<Long> CLIENT = Parameter.id("ClientID");
  private static final Parameter<Long> TRANSACTION = Parameter.id("ClientTransactionID");

  private final Observatory observatory;
  private final EventLoop loop;
  private final List<AlpacaDevice> devices;
  private final RouteTable<Route> routes = new RouteTable<>();
  private final AlpacaSessions sessions;

  private long transactions;

  AlpacaHandler(Observatory observatory, Network network, List<AlpacaDevice> all) {
    this.observatory = observatory;
    loop = network.loop();
    devices = all;
    sessions = new AlpacaSessions(observatory, loop);
    for (AlpacaDevice device : all) {
      addMembers(device, false);
      addMembers(device, true);
    }
    new ManagementApi(observatory, all)
        .values()
        .forEach((path, value) -> addGet(path, form -> describe(form, value.get())));
    new SetupPages(observatory, all)
        .pages()
        .forEach((path, html) -> addGet(path, form -> AlpacaReplies.page(html.get())));
  }

  private void addMembers(AlpacaDevice device, boolean put) {
    device
        .members(put)
        .forEach(
            (name, member) ->
                routes.add(
                    put ? "PUT" : "GET",
                    new PathTemplate(API + device.path() + "/" + name),
                    (form, client) -> call(device, member, form, client)));
  }

  private void addGet(String path, Function<AlpacaForm, HttpReply> reply) {
    routes.add(
        "GET",
        new PathTemplate(path),
        (form, client) -> CompletableFuture.completedFuture(reply.apply(form)));
  }

  @Override
  public Exchange begin(HttpRequest head, SocketChannel client) {
    String method = head.method().name();
    RequestUri uri = new RequestUri(head.uri());
    return (WholeRequest) body -> answer(method, uri, body, client);
  }

  @Override
  public Exchange beginForbidden(String why) {
    return (WholeRequest) body -> plain(HttpResponseStatus.FORBIDDEN, why);
  }

  @Override
  public HttpReply refusal(RuntimeException cause) {
    if (!(cause instanceof UnreadableRequest request)) {
      return fault(cause);
    }
    return AlpacaReplies.plain(
        request.reason() == UnreadableRequest.Reason.BODY_TOO_LARGE
            ? HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE
            : HttpResponseStatus.BAD_REQUEST,
        String.valueOf(request.getMessage()));
  }

  private CompletableFuture<HttpReply> answer(
      String method, RequestUri uri, byte[] body, SocketChannel client) {
    try {
      Route route =
          routes.findFixed(method, uri.rawPath()).orElseThrow(() -> noRoute(method, uri.rawPath()));
      return route.answer(new AlpacaForm(method.equals("PUT"), uri, body), client);
    } catch (BadRequestException e) {
      return plain(HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return CompletableFuture.completedFuture(fault(e));
    }
  }

  private HttpReply describe(AlpacaForm form, Object value) {
    form.find(CLIENT);
    return envelope(form.find(TRANSACTION).orElse(0L), value, 0, "");
  }

  private CompletableFuture<HttpReply> call(
      AlpacaDevice device, AlpacaMember member, AlpacaForm form, SocketChannel channel) {
    String address = NetUtil.toAddressString(channel.remoteAddress().getAddress());
    long transaction = form.find(TRANSACTION).orElse(0L);
    AlpacaSession client = sessions.find(address, form.find(CLIENT).orElse(0L));
    Snapshot now = observatory.snapshot();
    client.heard();
    CompletableFuture<?> result;
    try {
      result =
          member.invoke(
              device, new AlpacaCall(observatory, now, client, form, () -> !channel.isActive()));
    } catch (AscomException e) {
      result = CompletableFuture.failedFuture(e);
    }
    BiFunction<@Nullable Object, @Nullable Throwable, HttpReply> wrap =
        (value, failure) ->
            failure == null
                ? envelope(transaction, member.blank == null ? null : value, 0, "")
                : errorReply(transaction, member, failure);
    return result.isDone() ? result.handle(wrap) : result.handleAsync(wrap, loop);
  }

  private HttpReply errorReply(long transaction, AlpacaMember member, Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    if (cause instanceof Refused refused) {
      cause = AscomException.of(refused.reason(), refused.getMessage());
    }
    return cause instanceof AscomException error
        ? envelope(transaction, member.blank, error.code.number, String.valueOf(error.getMessage()))
        : fault(failure);
  }

  private HttpReply envelope(long transaction, @Nullable Object value, int error, String message) {
    // From 1, and within the 32 bits that clients read it into.
    transactions = transactions % 0xFFFF_FFFFL + 1;
    Map<String, Object> fields = new LinkedHashMap<>();
    if (value != null) {
      fields.put("Value", value);
    }
    fields.put("ClientTransactionID", transaction);
    fields.put("ServerTransactionID", transactions);
    fields.put("ErrorNumber", error);
    fields.put("ErrorMessage", message);
    return AlpacaReplies.json(fields);
  }

  /** Alpaca answers 400 where other servers answer 404 or 405. */
  private BadRequestException noRoute(String method, String path) {
    if (!method.equals("GET") && !(method.equals("PUT") && path.startsWith(API))) {
      return new BadRequestException("Alpaca takes GET, and PUT on a device's members");
    }
    int slash = path.lastIndexOf('/');
    for (AlpacaDevice device : devices) {
      if (path.substring(0, slash + 1).equals(API + device.path() + "/")) {
        return new BadRequestException(
            device.type
                + " has no "
                + method
                + " "
                + BadRequestException.quote(path.substring(slash + 1))
                + "; members are written in lower case");
      }
    }
    return new BadRequestException(
        "there is nothing at " + BadRequestException.quote(path) + "; /setup lists the devices");
  }

  private static HttpReply fault(Throwable cause) {
    LOG.error("internal fault in an Alpaca request", cause);
    return AlpacaReplies.plain(
        HttpResponseStatus.INTERNAL_SERVER_ERROR, "internal fault; the log has the details");
  }

  private static CompletableFuture<HttpReply> plain(HttpResponseStatus status, String text) {
    return CompletableFuture.completedFuture(AlpacaReplies.plain(status, text));
  }
}
