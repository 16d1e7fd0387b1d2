package org.aptscope.alpaca;

import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Observatory;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.wire.net.BrowserGuard;
import org.aptscope.wire.net.Network;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes every request, and wraps every result or error as Alpaca wants. For the event loop. */
final class AlpacaHandler {
  private static final Logger LOG = LoggerFactory.getLogger(AlpacaHandler.class);
  private static final String API = "/api/v1/";
  private static final Parameter<Long> CLIENT = Parameter.id("ClientID");
  private static final Parameter<Long> TRANSACTION = Parameter.id("ClientTransactionID");

  private final Observatory observatory;
  private final EventLoop loop;
  private final BrowserGuard guard;
  private final Map<String, AlpacaDevice> devices = new HashMap<>();
  private final AlpacaSessions sessions;
  private final ManagementApi management;
  private final SetupPages pages;
  private long transactions;

  AlpacaHandler(Observatory observatory, Network network, List<AlpacaDevice> all) {
    this.observatory = observatory;
    loop = network.loop();
    guard = network.browserGuard();
    all.forEach(device -> devices.put(API + device.path(), device));
    sessions = new AlpacaSessions(observatory, loop);
    management = new ManagementApi(observatory, all);
    pages = new SetupPages(observatory, all);
  }

  /** The result never fails. The request is not kept. */
  CompletableFuture<AlpacaReply> answer(
      FullHttpRequest request, String address, BooleanSupplier abandoned) {
    try {
      Optional<String> objection = guard.objection(request);
      if (objection.isPresent()) {
        return plain(HttpResponseStatus.FORBIDDEN, objection.get());
      }
      boolean put = request.method().equals(HttpMethod.PUT);
      int query = request.uri().indexOf('?');
      String path = query < 0 ? request.uri() : request.uri().substring(0, query);
      if (path.startsWith(API) && (put || request.method().equals(HttpMethod.GET))) {
        return call(path, put, new AlpacaForm(request), address, abandoned);
      }
      if (!request.method().equals(HttpMethod.GET)) {
        throw new BadRequestException("Alpaca takes GET, and PUT on a device's members");
      }
      return CompletableFuture.completedFuture(describe(path, new AlpacaForm(request)));
    } catch (BadRequestException e) {
      return plain(HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return CompletableFuture.completedFuture(fault(e));
    }
  }

  private AlpacaReply describe(String path, AlpacaForm form) {
    Optional<Object> value = management.find(path);
    if (value.isPresent()) {
      form.find(CLIENT);
      return envelope(form.find(TRANSACTION).orElse(0L), value.get(), 0, "");
    }
    return AlpacaReply.page(pages.find(path).orElseThrow(() -> noSuchPath(path)));
  }

  private CompletableFuture<AlpacaReply> call(
      String path, boolean put, AlpacaForm form, String address, BooleanSupplier abandoned) {
    int slash = path.lastIndexOf('/');
    AlpacaDevice device = devices.get(path.substring(0, slash));
    if (device == null) {
      throw noSuchPath(path);
    }
    AlpacaMember member = device.member(put, path.substring(slash + 1));
    long transaction = form.find(TRANSACTION).orElse(0L);
    AlpacaSession client = sessions.find(address, form.find(CLIENT).orElse(0L));
    Snapshot now = observatory.snapshot();
    client.heard();
    CompletableFuture<?> result;
    try {
      result = member.invoke(device, new AlpacaCall(observatory, now, client, form, abandoned));
    } catch (AscomException e) {
      result = CompletableFuture.failedFuture(e);
    }
    BiFunction<@Nullable Object, @Nullable Throwable, AlpacaReply> wrap =
        (value, failure) ->
            failure == null
                ? envelope(transaction, member.blank == null ? null : value, 0, "")
                : refusal(transaction, member, failure);
    return result.isDone() ? result.handle(wrap) : result.handleAsync(wrap, loop);
  }

  private AlpacaReply refusal(long transaction, AlpacaMember member, Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    if (cause instanceof Refused refused) {
      cause = AscomException.of(refused.reason(), refused.getMessage());
    }
    return cause instanceof AscomException error
        ? envelope(transaction, member.blank, error.code.number, String.valueOf(error.getMessage()))
        : fault(failure);
  }

  private AlpacaReply envelope(
      long transaction, @Nullable Object value, int error, String message) {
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
    return AlpacaReply.json(fields);
  }

  private static BadRequestException noSuchPath(String path) {
    return new BadRequestException(
        "there is nothing at " + BadRequestException.quote(path) + "; /setup lists the devices");
  }

  private static AlpacaReply fault(Throwable cause) {
    LOG.error("internal fault in an Alpaca request", cause);
    return AlpacaReply.plain(
        HttpResponseStatus.INTERNAL_SERVER_ERROR, "internal fault; the log has the details");
  }

  private static CompletableFuture<AlpacaReply> plain(HttpResponseStatus status, String text) {
    return CompletableFuture.completedFuture(AlpacaReply.plain(status, text));
  }
}
