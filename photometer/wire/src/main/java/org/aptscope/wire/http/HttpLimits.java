package org.aptscope.wire.http;

import java.time.Duration;

/**
 * What one connection may cost.
 *
 * @param pipelined how many requests may wait behind a slow one, or come in one read, before the
 *     client is dropped. With 0 none waits: the connection closes after the slow one's reply, and
 *     the client repeats the rest.
 * @param requestTime for a whole request to arrive, counted from the connection or the last reply
 * @param replyTime for a reply to be read
 * @param keepsHttp10Alive whether an HTTP/1.0 client that asks may keep its connection
 */
public record HttpLimits(
    int lineBytes,
    int headerBytes,
    int pipelined,
    Duration requestTime,
    Duration replyTime,
    boolean keepsHttp10Alive) {
  public static final int MOST_HEADERS = 100;
}
