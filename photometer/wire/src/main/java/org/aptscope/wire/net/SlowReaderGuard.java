package org.aptscope.wire.net;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;

/** Drops a client that lets replies pile up unread, before they use up the memory of the rest. */
final class SlowReaderGuard extends ChannelOutboundHandlerAdapter {
  static final int MAX_UNREAD_BYTES = 256 * 1024;

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (context.channel().bytesBeforeWritable() > MAX_UNREAD_BYTES) {
      ReferenceCountUtil.release(message);
      promise.tryFailure(new IOException("the client does not read"));
      context.close();
    } else {
      context.write(message, promise);
    }
  }
}
