package org.aptscope.indi;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.ChannelOutputShutdownEvent;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.Caller;
import org.aptscope.wire.indi.BadMessageException;
import org.aptscope.wire.indi.IndiFramer;
import org.aptscope.wire.indi.IndiMessage;
import org.aptscope.wire.net.Network;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One client's connection. Its messages are taken one at a time, and only while it reads the
 * replies, so a flood waits in that client's own socket and costs the others nothing.
 */
final class IndiSession extends ChannelInboundHandlerAdapter {
  private static final Logger LOG = LoggerFactory.getLogger(IndiSession.class);
  private static final long TURN_NANOS = Duration.ofMillis(1).toNanos();

  private static final int UNREAD_BYTES = 32 * 1024;
  private static final int UNREAD_SECONDS = 30;
  private static final long PING_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long SILENCE_NANOS = Duration.ofSeconds(3).toNanos();

  final PropertySubscriptions subscriptions = new PropertySubscriptions();
  private final Channel channel;
  private final Caller caller;
  private final IndiFramer framer = new IndiFramer();
  private final Deque<ByteBuf> input = new ArrayDeque<>();
  private final CompletableFuture<IndiRouter> ready;
  private @Nullable ScheduledFuture<?> pendingDrop;
  private boolean waiting;
  private boolean outputClosed;
  private boolean unflushed;
  private boolean missedSome;
  private boolean answersPings;
  private long heardAt;
  private long pingedAt = System.nanoTime() - PING_NANOS;

  /** The router may not be ready yet; input waits until it is. */
  IndiSession(Channel channel, CompletableFuture<IndiRouter> ready) {
    this.channel = channel;
    this.ready = ready;
    caller = new Caller(Caller.Protocol.INDI, Network.peer(channel));
    channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(1024, UNREAD_BYTES));

    channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(2048));
    // indi_setprop hangs up at once, and a failed write must not lose the command that it sent.
    channel.config().setAutoClose(false);
  }

  EventLoop loop() {
    return channel.eventLoop();
  }

  Caller caller() {
    return caller;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    resumeAfter(ready.thenAcceptAsync(router -> router.join(this), channel.eventLoop()));
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    input.add((ByteBuf) bytes);
    pump();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    outputClosed = true;
    cancelPendingDrop();
    pump();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelOutputShutdownEvent) {
      outputClosed = true;
      channel.eventLoop().execute(this::pump);
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    cancelPendingDrop();
    if (channel.isWritable()) {
      // Deferred, because this may have been called in the middle of a broadcast.
      channel.eventLoop().execute(this::pump);
    } else {
      pendingDrop = channel.eventLoop().schedule(this::hangUp, UNREAD_SECONDS, TimeUnit.SECONDS);
    }
  }

  private void cancelPendingDrop() {
    if (pendingDrop != null) {
      pendingDrop.cancel(false);
    }
  }

  private void pump() {
    if (!waiting) {
      IndiRouter router = ready.join();
      try {
        take(router);
      } catch (BadMessageException e) {
        router.reject(this, String.valueOf(e.getMessage()));
        hangUp();
      } catch (RuntimeException e) {
        fail(e);
      }
      router.flush();
      if (!channel.isActive() && !waiting) {
        router.leave(this);
      }
    }
    channel.config().setAutoRead(!waiting && input.isEmpty());
  }

  private void take(IndiRouter router) throws BadMessageException {
    if (missedSome && isListening()) {
      missedSome = false;
      router.catchUp(this);
    }
    long began = System.nanoTime();
    while (!waiting && !input.isEmpty() && (outputClosed || channel.isWritable())) {
      long spent = System.nanoTime() - began;
      if (spent > TURN_NANOS) {
        // The clients that have a backlog together get half of the shared loop's time. A turn that
        // took longer than the cap was a pause of the whole program, so it is not charged to the
        // client.
        long rest = 2 * Math.min(spent, 4 * TURN_NANOS) * router.clients();
        waiting = true;
        channel.eventLoop().schedule(this::resume, rest, TimeUnit.NANOSECONDS);
        return;
      }
      String frame = nextFrame();
      if (frame == null) {
        return;
      }
      heardAt = System.nanoTime();
      CompletableFuture<?> handled = router.handle(this, frame);
      if (!handled.isDone()) {
        resumeAfter(handled);
      }
    }
  }

  private @Nullable String nextFrame() throws BadMessageException {
    for (ByteBuf bytes = input.peek(); bytes != null; bytes = input.peek()) {
      String frame = null;
      while (frame == null && bytes.isReadable()) {
        frame = framer.accept(bytes.readByte());
      }
      // Skip the line end after a message, or it would count as a backlog and delay the client.
      if (bytes.readableBytes() == 1 && bytes.getByte(bytes.readerIndex()) == '\n') {
        bytes.skipBytes(1);
      }
      if (!bytes.isReadable()) {
        input.remove().release();
      }
      if (frame != null) {
        return frame;
      }
    }
    return null;
  }

  private void resumeAfter(CompletableFuture<?> work) {
    waiting = true;
    work.whenCompleteAsync(
        (result, failure) -> {
          if (failure != null) {
            fail(failure);
          }
          resume();
        },
        channel.eventLoop());
  }

  private void resume() {
    waiting = false;
    pump();
  }

  private void fail(Throwable cause) {
    LOG.error("dropped {}", caller, cause);
    hangUp();
  }

  /** Closes the connection, and forgets whatever it sent that has not been obeyed yet. */
  void hangUp() {
    flush();
    while (!input.isEmpty()) {
      input.remove().release();
    }
    channel.close();
  }

  boolean isListening() {
    return !outputClosed && channel.isWritable();
  }

  /**
   * Queues a message. If the client's buffer is full it is dropped, and the client gets the present
   * state once there is room.
   */
  void send(byte[] message) {
    if (isListening()) {
      channel.write(Unpooled.wrappedBuffer(message));
      unflushed = true;
    } else {
      missedSome = true;
    }
  }

  void flush() {
    if (unflushed) {
      unflushed = false;
      channel.flush();
    }
  }

  void answeredPing() {
    answersPings = true;
  }

  /**
   * Whether the client is still there. A lost wireless link leaves the socket open for minutes, so
   * this pings; silence counts only against a client that is known to answer.
   */
  boolean isPresent() {
    long now = System.nanoTime();
    if (now - pingedAt >= PING_NANOS) {
      pingedAt = now;
      ready.join().send(this, IndiMessage.ping("pingRequest", "aptscope"));
    }
    return isListening() && !(answersPings && now - heardAt > SILENCE_NANOS);
  }
}
