package org.aptscope.api.http;

import io.netty.channel.Channel;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.json.SharedTypes;
import org.aptscope.core.Outcome;
import org.jspecify.annotations.Nullable;

/** What goes back to a client. */
public sealed interface ApiReply {
  String TEXT = "text/plain; charset=utf-8";
  String CSV = "text/csv; charset=utf-8";

  /** A reply held in memory. */
  @SuppressWarnings("ArrayRecordComponent") // It is written once, and never compared.
  record Bytes(int status, String type, byte[] body, @Nullable String saveAs) implements ApiReply {}

  /** A file to save, of any size; it is closed once it has been sent. */
  record Download(String name, String type, FileChannel file, long size) implements ApiReply {}

  /** Server-sent events: after the head, the connection is handed over. */
  record Stream(Consumer<Channel> takeOver) implements ApiReply {}

  static <T> Bytes json(int status, JsonType<T> type, T value) {
    return new Bytes(status, "application/json", ApiJson.bytes(type, value), null);
  }

  static Bytes smallFile(String name, String type, String text) {
    return new Bytes(200, type, text.getBytes(StandardCharsets.UTF_8), name);
  }

  static Bytes done(String message) {
    return of(Outcome.done(message));
  }

  static Bytes of(Outcome outcome) {
    return outcome instanceof Outcome.Denied denied
        ? ApiException.refused(denied.reason(), denied.message()).reply()
        : json(200, SharedTypes.DONE, (Outcome.Done) outcome);
  }
}
