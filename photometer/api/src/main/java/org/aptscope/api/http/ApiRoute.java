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

/** One operation of the API, declared in a chain: what it takes, then how it is answered. */
public final class ApiRoute {
  /** Work that may block. */
  public interface Job {
    ApiReply run(ApiRequest request) throws IOException;
  }

  private final String method;
  private final String path;
  private final List<String> segments;
  private final List<String> fields = new ArrayList<>();
  private boolean upload;
  private boolean makesSafe;
  private Function<ApiRequest, CompletableFuture<ApiReply>> handler =
      request -> CompletableFuture.failedFuture(new IllegalStateException("no handler"));

  ApiRoute(String method, String path) {
    this.method = method;
    this.path = path;
    segments = List.of(path.split("/", -1));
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
    return path;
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

  boolean matches(RequestUri address) {
    List<String> given = address.segments();
    if (given.size() != segments.size()) {
      return false;
    }
    for (int i = 0; i < given.size(); i++) {
      if (isVariable(i) ? given.get(i).isEmpty() : !segments.get(i).equals(given.get(i))) {
        return false;
      }
    }
    return true;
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
    for (int i = 0; i < segments.size(); i++) {
      if (isVariable(i)) {
        String name = segments.get(i).substring(1, segments.get(i).length() - 1);
        putOnce(values, name, address.segments().get(i));
        allowed.add(name);
      }
    }
    return new RequestFields(values, allowed);
  }

  private static void putOnce(ObjectNode values, String name, String value) {
    if (values.has(name)) {
      throw new BadInput(RequestFields.quote(name) + " is given twice");
    }
    values.put(name, value);
  }

  private boolean isVariable(int segment) {
    return segments.get(segment).startsWith("{");
  }
}
