package org.aptscope.wire.http;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpResponse;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;

/** A reply, whose head has every header but Connection. */
public sealed interface HttpReply {
  HttpResponse head();

  /** A body in memory. {@code afterwards} is run once it has been sent, or never will be. */
  @SuppressWarnings("ArrayRecordComponent") // It is written once, and never compared.
  record InMemory(HttpResponse head, byte[] body, Runnable afterwards) implements HttpReply {
    public InMemory(HttpResponse head, byte[] body) {
      this(head, body, () -> {});
    }
  }

  /** A file of any size, which is closed once it has been sent. */
  record FromFile(HttpResponse head, FileChannel file, long size) implements HttpReply {}

  /** A body without an end: after the head, {@code takeOver} gets the connection. */
  record Streamed(HttpResponse head, Consumer<Channel> takeOver) implements HttpReply {}
}
