package org.aptscope.api.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Observatory;
import org.aptscope.wire.http.PathTemplate;
import org.aptscope.wire.http.RequestUri;

/** One operation of the API, declared in a chain: what it takes, then how it is answered. */
public final class ApiRoute {
  /** Work that may block. */
  public interface Job {
    ApiReply run(ApiRequest request) throws IOException;
  }

  private final String method;
  private final PathTemplate path;
  private final List<String> fields = new ArrayList<>();
  private boolean upload;
  private boolean makesSafe;
  private Function<ApiRequest, CompletableFuture<ApiReply>> handler =
      request -> CompletableFuture.failedFuture(new IllegalStateException("no handler"));

  ApiRoute(String method, PathTemplate path) {
    this.method = method;
    this.path = path;
  }

  public ApiRoute takes(String... names) {
    return takes(List.of(names));
  }

  public ApiRoute takes(List<String> names) {
    fields.addAll(names);
    return this;
  }

  /** The body is a file, as it stands on the user's disk. */
  public ApiRoute takesFile() {
    upload = true;
    return this;
  }

  /** It only stops or switches off, so it needs no token. */
  public ApiRoute forAnyone() {
    makesSafe = true;
    return this;
  }

  /** Answers from memory. */
  public void reads(Function<RequestFields, JsonObject> view) {
    answers(
        request -> CompletableFuture.completedFuture(ApiReply.json(view.apply(request.fields()))));
  }

  public void submits(Observatory observatory, Function<RequestFields, Command> command) {
    answers(
        request ->
            observatory
                .submit(request.caller(), command.apply(request.fields()))
                .thenApply(ApiReply::of));
  }

  public void works(Executor worker, Job job) {
    answers(request -> ApiWorkers.call(worker, () -> job.run(request)));
  }

  /** The handler runs on the event loop, so it must not block. */
  public void answers(Function<ApiRequest, CompletableFuture<ApiReply>> answer) {
    handler = answer;
  }

  public String method() {
    return method;
  }

  public String path() {
    return path.text();
  }

  public List<String> fields() {
    return List.copyOf(fields);
  }

  boolean isUpload() {
    return upload;
  }

  public boolean makesSafe() {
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
    // Nothing that comes with a stop may be a reason to refuse it.
    ObjectNode values =
        upload || makesSafe ? JsonNodeFactory.instance.objectNode() : JsonObject.parse(body);
    if (!makesSafe) {
      for (Map.Entry<String, List<String>> entry : address.query().entrySet()) {
        entry.getValue().forEach(value -> putOnce(values, entry.getKey(), value));
      }
    }
    List<String> allowed = new ArrayList<>(fields);
    path.values(address).forEach((name, value) -> putOnce(values, name, value));
    allowed.addAll(path.variables());
    return new RequestFields(values, allowed);
  }

  private static void putOnce(ObjectNode values, String name, String value) {
    if (values.has(name)) {
      throw new BadInput(RequestFields.quote(name) + " is given twice");
    }
    values.put(name, value);
  }
}
