package org.aptscope.api.events;

import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.object;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.LastHttpContent;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiJson;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.Caller;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.Subscription;
import org.jspecify.annotations.Nullable;

/** The open streams of server-sent events. All of its state belongs to the event loop. */
public final class EventStreams {
  /** Something that is sent whenever it has changed, and so never queues up. */
  public record State<T>(String name, JsonType<T> json, Supplier<T> value) {
    byte[] frame() {
      return EventStreams.frame(name, json, value.get());
    }
  }

  private static final JsonType<Instant> KICK =
      object(keys -> keys.add("time", TIME, time -> time));
  private static final Duration TICK = Duration.ofMillis(250);
  private static final int TICKS_A_HEARTBEAT = 4;
  private static final String KICKED = "kicked";
  private static final byte[] HEARTBEAT = ":\n\n".getBytes(StandardCharsets.UTF_8);

  private final Observatory observatory;
  private final EventLoop loop;
  private final EventHistory history;
  private final List<State<?>> states;
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final Map<String, JsonType<?>> eventTypes = new LinkedHashMap<>();
  private final Subscription subscription;
  private @Nullable Future<?> ticker;
  private int ticks;

  public EventStreams(
      Observatory observatory, EventLoop loop, EventHistory history, List<State<?>> states) {
    this.observatory = observatory;
    this.loop = loop;
    this.history = history;
    this.states = states;
    for (State<?> state : states) {
      eventTypes.put(state.name, state.json);
    }
    for (EventViews.Kind kind : EventViews.KINDS) {
      eventTypes.put(kind.name(), kind.json());
    }
    eventTypes.put(KICKED, KICK);
    observatory.context().events().recent().forEach(this::post);
    subscription = observatory.context().events().subscribe(this::post);
  }

  public void addTo(ApiRoutes routes) {
    routes
        .get(
            "/events",
            "A stream of server-sent events, which also lists the caller among the clients.")
        .details(
            """
            Each event has a name and one line of JSON. `status` comes first, then up to four times a
            second, and at least once; `handbox` comes at first, and when it changes.
            `closing` and `kicked` end the stream, whatever `types` says.
            Numbered events carry an `id` that rises until the server restarts. To join late, open the
            stream, get `/run/history`, and drop the events whose `id` is not above its `last_id`.
            """)
        .takes("types", TEXT, "Event names, separated by commas; all by default.")
        .takes(
            "log_lines",
            EventHistory.LOG_LINES.byDefault(0),
            "Past lines of the log to begin with.")
        .takes("client", TEXT, "In place of the Aptscope-Client header.")
        .givesEvents(eventTypes)
        .answers(this::open);
  }

  private Set<String> types() {
    return new TreeSet<>(eventTypes.keySet());
  }

  /** Sends the closing event to every client, and returns once it has been written. */
  public void close() {
    subscription.close();
    Event closing = new Event.Closing(observatory.context().clock().now());
    loop.submit(() -> publish(EventViews.CLOSING, closing))
        .awaitUninterruptibly(2, TimeUnit.SECONDS);
  }

  private void post(Event event) {
    EventViews.kindOf(event).ifPresent(kind -> loop.execute(() -> publish(kind, event)));
  }

  private void publish(EventViews.Kind kind, Event event) {
    EventHistory.Entry entry = history.add(event);
    if (listeners.isEmpty()) {
      return;
    }
    byte[] frame = frame(kind.name(), kind.json(), entry);
    for (Listener listener : listeners) {
      if (event instanceof Event.Closing) {
        listener.end(frame);
      } else if (listener.types.contains(kind.name())) {
        listener.send(frame);
      }
    }
  }

  private CompletableFuture<ApiReply> open(ApiRequest request) {
    RequestFields fields = request.fields();
    Set<String> types =
        fields
            .optionalText("types")
            .map(
                text ->
                    Arrays.stream(text.split(",")).map(String::strip).collect(Collectors.toSet()))
            .orElseGet(this::types);
    if (!types().containsAll(types)) {
      throw fields.error("types", "give some of " + String.join(",", types()));
    }
    int lines = fields.optionalInteger("log_lines", 0, ApiLimits.LOG_LINES_KEPT).orElse(0);
    if (listeners.size() >= ApiLimits.STREAMS) {
      throw ApiException.busy("event streams are open");
    }
    return CompletableFuture.completedFuture(
        new ApiReply.Stream(
            channel -> join(new Listener(channel, types), request.caller(), lines)));
  }

  private void join(Listener listener, Caller caller, int logLines) {
    listeners.add(listener);
    if (ticker == null) {
      ticker =
          loop.scheduleWithFixedDelay(
              this::tick, TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
    }
    Runnable kick = () -> listener.end(frame(KICKED, KICK, observatory.context().clock().now()));
    Subscription listed = observatory.clients().join(caller, () -> loop.execute(kick));
    listener.channel.closeFuture().addListener(closed -> leave(listener, listed));
    listener.send("retry: 1000\n\n".getBytes(StandardCharsets.UTF_8));
    states.forEach(state -> listener.show(state.name, state.frame(), true));
    history.log(logLines).forEach(line -> listener.send(frame("log", EventViews.LOG_LINE, line)));
  }

  private void leave(Listener listener, Subscription listed) {
    listed.close();
    listeners.remove(listener);
    if (listeners.isEmpty() && ticker != null) {
      ticker.cancel(false);
      ticker = null;
    }
  }

  private void tick() {
    boolean heartbeat = ++ticks % TICKS_A_HEARTBEAT == 0;
    states.forEach(
        state -> {
          byte[] frame = state.frame();
          // A browser's EventSource hides comments, so the status is sent as the heartbeat.
          boolean always = heartbeat && state.name.equals("status");
          listeners.forEach(listener -> listener.show(state.name, frame, always));
        });
    if (heartbeat) {
      listeners.forEach(Listener::beat);
    }
  }

  private static <T> byte[] frame(String name, JsonType<T> type, T data) {
    return ("event: "
            + name
            + "\ndata: "
            + new String(ApiJson.bytes(type, data), StandardCharsets.UTF_8)
            + "\n\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static final class Listener {
    final Channel channel;
    final Set<String> types;
    private final Map<String, byte[]> shown = new HashMap<>();
    private int stalledBeats;
    private boolean ended;

    Listener(Channel channel, Set<String> types) {
      this.channel = channel;
      this.types = types;
    }

    void show(String name, byte[] frame, boolean always) {
      if (types.contains(name)
          && channel.isWritable()
          && (always || !Arrays.equals(frame, shown.get(name)))) {
        shown.put(name, frame);
        send(frame);
      }
    }

    void beat() {
      stalledBeats = channel.isWritable() ? 0 : stalledBeats + 1;
      if (stalledBeats > ApiLimits.STALLED_STREAM.dividedBy(TICK) / TICKS_A_HEARTBEAT) {
        channel.close();
      }
      send(HEARTBEAT);
    }

    void send(byte[] frame) {
      if (!ended) {
        channel.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(frame)));
      }
    }

    void end(byte[] frame) {
      send(frame);
      if (!ended) {
        ended = true;
        channel
            .writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT)
            .addListener(ChannelFutureListener.CLOSE);
      }
    }
  }
}
