package org.aptscope.wire.http;

import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpRequest;
import java.util.concurrent.CompletableFuture;

/** One protocol's side of an {@link HttpConnection}. It is called on the event loop. */
public interface HttpService {
  /** A request that has been accepted by its head. */
  interface Exchange {
    int maxBodyBytes();

    /**
     * Carries the request out, once all earlier ones have been answered. It must not throw or fail.
     */
    CompletableFuture<HttpReply> answer(byte[] body);

    /** Called in place of {@link #answer} if the request is given up. */
    default void abandon() {}
  }

  /** Judges a request before its body is taken in. To refuse it and close the connection, throw. */
  Exchange begin(HttpRequest head, SocketChannel client);

  /** In place of {@link #begin}, for a request that another site's page made a browser send. */
  Exchange beginForbidden(String why);

  /** The last reply of a connection: for an {@link UnreadableRequest}, or what a begin threw. */
  HttpReply refusal(RuntimeException cause);
}
