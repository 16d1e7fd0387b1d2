package org.aptscope.lx200.stellarium;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.aptscope.astro.Angle;
import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Subscription;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Pointing;
import org.aptscope.lx200.port.SocketHandler;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;
import org.jspecify.annotations.Nullable;

/** One connection of Stellarium's binary protocol: positions go out unasked, and gotos come in. */
public final class StellariumHandler extends ByteToMessageDecoder {
  private static final int HEADER_BYTES = 4;
  private static final int GOTO_BYTES = 20;
  private static final int POSITION_BYTES = 24;
  private static final int LONGEST_MESSAGE = 120;
  private static final int POSITION_MILLIS = 200;
  private static final double DEGREES_A_UNIT = 360.0 / (1L << 32);
  private static final int POLE = 1 << 30;

  private final Observatory observatory;
  private final Epoch epoch;
  private final Channel channel;
  private final Caller caller;
  private boolean broken;
  private boolean submitting;
  private @Nullable MountTarget next;

  private StellariumHandler(Observatory observatory, Epoch epoch, Channel channel) {
    this.observatory = observatory;
    this.epoch = epoch;
    this.channel = channel;
    caller = new Caller(Caller.Protocol.STELLARIUM, Network.peer(channel));
  }

  public static void attach(ChannelPipeline pipeline, Observatory observatory, Epoch epoch) {
    Channel channel = pipeline.channel();
    SocketHandler.takeTurns(channel);
    StellariumHandler connection = new StellariumHandler(observatory, epoch, channel);
    Subscription listing = observatory.clients().join(connection.caller, channel::close);
    Future<?> positions =
        channel
            .eventLoop()
            .scheduleWithFixedDelay(
                connection::sendPosition, 0, POSITION_MILLIS, TimeUnit.MILLISECONDS);
    channel
        .closeFuture()
        .addListener(
            closed -> {
              listing.close();
              positions.cancel(false);
            });
    pipeline.addLast(connection);
  }

  private void sendPosition() {
    if (!channel.isWritable()) {
      channel.close();
      return;
    }
    Snapshot snapshot = observatory.snapshot();
    Pointing pointing = snapshot.mount().pointing();
    channel.writeAndFlush(
        channel
            .alloc()
            .buffer(POSITION_BYTES)
            .writeShortLE(POSITION_BYTES)
            .writeShortLE(0)
            .writeLongLE(ChronoUnit.MICROS.between(Instant.EPOCH, snapshot.time()))
            .writeIntLE(units(epoch.ra(pointing)))
            .writeIntLE(units(epoch.dec(pointing)))
            .writeIntLE(snapshot.mount().connected() ? 0 : -1));
  }

  private static int units(Angle angle) {
    return (int) Math.round(angle.degrees() / DEGREES_A_UNIT);
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    while (!broken && in.readableBytes() >= Short.BYTES) {
      int length = in.getUnsignedShortLE(in.readerIndex());
      if (length < HEADER_BYTES || length > LONGEST_MESSAGE) {
        // Nothing marks the start of the next message, so the stream cannot be resynchronised.
        broken = true;
        context.close();
      } else if (in.readableBytes() < length) {
        return;
      } else {
        read(in.readSlice(length));
      }
    }
    if (broken) {
      in.skipBytes(in.readableBytes());
    }
  }

  private void read(ByteBuf message) {
    if (message.readableBytes() != GOTO_BYTES || message.getShortLE(2) != 0) {
      return;
    }
    long dec = message.getIntLE(16);
    if (Math.abs(dec) > POLE) {
      observatory.context().events().warn(caller + ": goto refused: its Dec is past a pole");
      broken = true;
      channel.close();
      return;
    }
    next =
        epoch.target(
            Angle.ofDegrees(message.getUnsignedIntLE(12) * DEGREES_A_UNIT),
            Angle.ofDegrees(dec * DEGREES_A_UNIT));
    if (!submitting) {
      submitNext();
    }
  }

  /** A goto replaces the one before, so of a flood of them only the latest need wait. */
  private void submitNext() {
    MountTarget target = next;
    next = null;
    submitting = target != null;
    channel.config().setAutoRead(!submitting);
    if (target != null) {
      observatory
          .submit(caller, new MountCommand.Goto(target))
          .thenRunAsync(this::submitNext, channel.eventLoop());
    }
  }
}
