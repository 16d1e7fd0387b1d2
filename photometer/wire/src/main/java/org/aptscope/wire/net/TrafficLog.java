package org.aptscope.wire.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.logging.LoggingHandler;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Logs one connection's traffic, but not what it sends once it has begun to change a setting. */
final class TrafficLog extends LoggingHandler {
  private static final Pattern CHANGE_OF_SETTING = Pattern.compile("PUT \\S*/settings/");

  private boolean maySendSecrets;

  TrafficLog(String name) {
    super(name);
  }

  @Override
  protected String format(ChannelHandlerContext context, String event, Object subject) {
    if (event.equals("READ") && subject instanceof ByteBuf bytes) {
      maySendSecrets |=
          CHANGE_OF_SETTING.matcher(bytes.toString(StandardCharsets.ISO_8859_1)).find();
      if (maySendSecrets) {
        return super.format(
            context, event, bytes.readableBytes() + " bytes, not shown as a setting may be secret");
      }
    }
    return super.format(context, event, subject);
  }
}
