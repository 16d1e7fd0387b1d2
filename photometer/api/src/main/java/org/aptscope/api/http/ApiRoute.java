package org.aptscope.api.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Stream;
import org.aptscope.api.json.JsonKey;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Observatory;
import org.aptscope.wire.http.PathTemplate;
import org.aptscope.wire.http.RequestUri;

/**
 * One operation of the API, declared in a chain: what it takes, then how it is answered. The
 * OpenAPI file is made from the same declaration. The reply is that of a command, {@code Done},
 * unless a type, a file or a stream is given.
 */
public final class ApiRoute {
  /** Work that may block. */
  public interface Job<T> {
    T run(ApiRequest request) throws IOException;
  }

  private final String method;
  private final PathTemplate path;
  private final RouteDescription description;
  private boolean upload;
  private boolean makesSafe;
  private Function<ApiRequest, CompletableFuture<ApiReply>> handler =
      request -> CompletableFuture.failedFuture(new IllegalStateException("no handler"));

  ApiRoute(String method, PathTemplate path, String summary) {
    this.method = method;
    this.path = path;
    description = new RouteDescription(summary);
  }

  /** What does not fit in the summary. */
  public ApiRoute details(String text) {
    description.details = text;
    return this;
  }

  /** An optional field. */
  public ApiRoute takes(String name, JsonType<?> type) {
    return takes(name, type, "");
  }

  public ApiRoute takes(String name, JsonType<?> type, String meaning) {
    description.fields.add(new JsonKey(name, type, false, false, meaning));
    return this;
  }

  /** Every key of an object, as optional fields. */
  public ApiRoute takes(JsonType<?> form) {
    description.form = form;
    return this;
  }

  /** A required field, or a variable of the path that is more than plain text. */
  public ApiRoute needs(String name, JsonType<?> type) {
    return needs(name, type, "");
  }

  public ApiRoute needs(String name, JsonType<?> type, String meaning) {
    description.fields.add(new JsonKey(name, type, false, true, meaning));
    return this;
  }

  /** The body is a file, as it stands on the user's disk. */
  public ApiRoute takesFile() {
    upload = true;
    return takes("file_name", JsonType.TEXT, "What messages call the file.");
  }

  /** It only stops or switches off, so it needs no token. */
  public ApiRoute forAnyone() {
    makesSafe = true;
    return this;
  }

  /** What the reply is, where the summary does not say. */
  public ApiRoute replyIs(String text) {
    description.replyDescription = text;
    return this;
  }

  public ApiRoute givesFile(String... mediaTypes) {
    description.mediaTypes = List.of(mediaTypes);
    return this;
  }

  /** The reply is a stream of server-sent events, of these names and types. */
  public ApiRoute givesEvents(Map<String, JsonType<?>> events) {
    description.events = events;
    return givesFile("text/event-stream").replyIs("The events of x-events.");
  }

  /** Answers from memory. */
  public <T> void reads(JsonType<T> reply, Function<ApiRequest, T> value) {
    answers(reply, request -> CompletableFuture.completedFuture(value.apply(request)));
  }

  public void submits(Observatory observatory, Function<RequestFields, Command> command) {
    answers(
        request ->
            observatory
                .submit(request.caller(), command.apply(request.fields()))
                .thenApply(ApiReply::of));
  }

  public void works(Executor worker, Job<ApiReply> job) {
    answers(request -> ApiWorkers.call(worker, () -> job.run(request)));
  }

  /** The JSON is written on the worker too, as it may be large. */
  public <T> void works(Executor worker, JsonType<T> reply, Job<T> job) {
    description.reply = reply;
    works(worker, request -> ApiReply.json(200, reply, job.run(request)));
  }

  /** The handler runs on the event loop, so it must not block. */
  public void answers(Function<ApiRequest, CompletableFuture<ApiReply>> answer) {
    handler = answer;
  }

  public <T> void answers(JsonType<T> reply, Function<ApiRequest, CompletableFuture<T>> answer) {
    description.reply = reply;
    answers(request -> answer.apply(request).thenApply(value -> ApiReply.json(200, reply, value)));
  }

  String method() {
    return method;
  }

  PathTemplate path() {
    return path;
  }

  RouteDescription description() {
    return description;
  }

  boolean isUpload() {
    return upload;
  }

  boolean makesSafe() {
    return makesSafe;
  }

  boolean changes() {
    return !method.equals("GET");
  }

  /** Never throws or fails: whatever goes wrong becomes a reply. */
  public CompletableFuture<ApiReply> call(
      Caller caller, RequestUri address, byte[] body, boolean mayChange) {
    try {
      ApiRequest request =
          new ApiRequest(caller, gather(address, body), upload ? body : new byte[0], mayChange);
      return handler.apply(request).exceptionally(thrown -> ApiException.of(thrown).reply());
    } catch (RuntimeException e) {
      return CompletableFuture.completedFuture(ApiException.of(e).reply());
    }
  }

  private RequestFields gather(RequestUri address, byte[] body) {
    // A stop's body and query are ignored, so that no mistake in them can have it refused.
    ObjectNode values =
        upload || makesSafe ? JsonNodeFactory.instance.objectNode() : ApiJson.parse(body);
    if (!makesSafe) {
      for (Map.Entry<String, List<String>> entry : address.query().entrySet()) {
        entry.getValue().forEach(value -> putOnce(values, entry.getKey(), value));
      }
    }

    path.values(address).forEach((name, value) -> putOnce(values, name, value));
    List<String> allowed =
        Stream.concat(
                description.allFields().stream().map(JsonKey::name), path.variables().stream())
            .distinct()
            .toList();
    return new RequestFields(values, allowed);
  }

  private static void putOnce(ObjectNode values, String name, String value) {
    if (values.has(name)) {
      throw new BadInput(RequestFields.quote(name) + " is given twice");
    }
    values.put(name, value);
  }
}
