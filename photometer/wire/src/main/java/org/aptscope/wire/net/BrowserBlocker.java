package org.aptscope.wire.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Hangs up on a browser at a port that is not HTTP. A web page can send a request there whose body
 * is a goto, and protocols that skip junk would obey it.
 */
final class BrowserBlocker extends ByteToMessageDecoder {
  // All that a page can open a connection with; the last is a TLS handshake.
  private static final List<String> OPENINGS =
      List.of("GET ", "POST ", "HEAD ", "PUT ", "OPTIONS ", "\026\003");

  private boolean blocked;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    String start =
        in.toString(in.readerIndex(), Math.min(in.readableBytes(), 8), StandardCharsets.ISO_8859_1);
    if (blocked || OPENINGS.stream().anyMatch(start::startsWith)) {
      blocked = true;
      in.skipBytes(in.readableBytes());
      context.close();
    } else if (OPENINGS.stream().noneMatch(opening -> opening.startsWith(start))) {
      context.pipeline().remove(this);
    }
  }
}
