package org.aptscope.indi;

import io.netty.channel.EventLoop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Subscription;
import org.aptscope.wire.indi.BadMessageException;
import org.aptscope.wire.indi.IndiCodec;
import org.aptscope.wire.indi.IndiMessage;
import org.jspecify.annotations.Nullable;

/** Routes messages between the clients and the devices. All but {@link #notice} is for the loop. */
final class IndiRouter {
  private static final CompletableFuture<?> HANDLED = CompletableFuture.completedFuture(true);

  private final Observatory observatory;
  private final EventLoop loop;
  private final IndiCodec codec;
  private final List<IndiDevice> devices;
  private final DomeSnoop dome;
  private final Map<IndiSession, Subscription> sessions = new LinkedHashMap<>();
  private final AtomicBoolean refreshDue = new AtomicBoolean();
  private volatile boolean watched;
  private Snapshot now;

  IndiRouter(
      Observatory observatory,
      EventLoop loop,
      IndiCodec codec,
      List<IndiDevice> devices,
      DomeSnoop dome) {
    this.observatory = observatory;
    this.loop = loop;
    this.codec = codec;
    this.devices = devices;
    this.dome = dome;
    now = observatory.snapshot();
  }

  /** Takes the core's events, on its thread. With no client it costs nothing. */
  void notice(Event event) {
    if (!watched || loop.isShuttingDown()) {
      return;
    }
    if (event instanceof Event.Updated && refreshDue.compareAndSet(false, true)) {
      loop.execute(
          () -> {
            refreshDue.set(false);
            refresh();
            flush();
          });
    } else if (event instanceof Event.Notice notice
        && notice.level() != Event.Level.INFO
        // A refusal has been answered already, to the client that it concerns.
        && notice.topic() != Event.Topic.REFUSAL) {
      loop.execute(() -> announce(notice));
    }
  }

  void join(IndiSession client) {
    refresh();
    sessions.put(
        client, observatory.clients().join(client.caller(), () -> loop.execute(client::hangUp)));
    watched = true;
  }

  void leave(IndiSession client) {
    Subscription listed = sessions.remove(client);
    if (listed != null) {
      listed.close();
    }
    watched = !sessions.isEmpty();
    dome.left(client);
  }

  int clients() {
    return sessions.size();
  }

  void reject(IndiSession client, String why) {
    observatory.context().events().info(client.caller() + ": dropped: " + why);
    send(client, line(null, Event.Level.ERROR, why));
  }

  /** The result completes when the message has been answered. What is unknown is ignored. */
  CompletableFuture<?> handle(IndiSession client, String frame) throws BadMessageException {
    IndiMessage message = codec.decode(frame);
    switch (message.tag) {
      case "getProperties" -> {
        define(client, message.device, message.name);
        askAboutDome();
      }
      case "defSwitchVector", "setSwitchVector", "delProperty" -> dome.hear(client, message);
      case "pingRequest" -> send(client, pingReply(message.uid));
      case "pingReply" -> client.answeredPing();
      case "newNumberVector", "newSwitchVector", "newTextVector" -> {
        for (IndiDevice device : devices) {
          for (IndiProperty property : device.all()) {
            if (device.name.equals(message.device)
                && property.shape().name().equals(message.name)) {
              return write(client, device, property, message);
            }
          }
        }
      }
      default -> {}
    }
    return HANDLED;
  }

  private static IndiMessage pingReply(@Nullable String uid) {
    IndiMessage reply = IndiMessage.ping("pingReply", uid);
    reply.name = StdioDriver.CHALLENGE.equals(uid) ? StdioDriver.PROOF : null;
    return reply;
  }

  private void define(IndiSession client, @Nullable String deviceName, @Nullable String given) {
    if (!client.isListening()) {
      return;
    }
    String name = IndiMessage.isWildcard(given) ? null : given;
    catchUpWithCore();
    for (IndiDevice device : devices) {
      if (IndiMessage.isWildcard(deviceName) || device.name.equals(deviceName)) {
        for (IndiProperty property : device.defined()) {
          if (name == null || property.shape().name().equals(name)) {
            // The other clients get this value too; otherwise a change back to their value would
            // not be sent.
            PropertyValue reading = sendIfChanged(device, property, true);
            send(client, property.shape().definition(device.name, reading, now.time()));
          }
        }
        client.subscriptions.add(device, name);
      }
    }
  }

  private CompletableFuture<?> write(
      IndiSession client, IndiDevice device, IndiProperty property, IndiMessage message) {
    client.subscriptions.add(device, message.name);
    if (!device.defined().contains(property) && !property.isAlwaysObeyed()) {
      send(
          client,
          line(
              device.name,
              Event.Level.WARNING,
              message.name + " was ignored: set " + device.name + ".CONNECTION.CONNECT first"));
      return HANDLED;
    }
    catchUpWithCore();
    CompletableFuture<WriteResult> answer = property.write(observatory, client, message);
    if (answer.isDone()) {
      reply(device, property, answer.join());
      updateDefinitions(device);
      askAboutDome();
      return HANDLED;
    }
    return answer.thenAcceptAsync(
        result -> {
          reply(device, property, result);
          refresh();
        },
        loop);
  }

  /** An indiserver asks for whole devices, so a script that asks for one property is left alone. */
  private void askAboutDome() {
    for (IndiSession client : sessions.keySet()) {
      if (client.isListening() && devices.stream().anyMatch(client.subscriptions::covers)) {
        dome.requestFor(client).ifPresent(request -> send(client, request));
      }
    }
  }

  private void reply(IndiDevice device, IndiProperty property, WriteResult answer) {
    Snapshot latest = observatory.snapshot();
    PropertyValue reading = property.answered(answer, latest);
    if (device.defined().contains(property)) {
      property.markSent(reading);
      broadcast(
          device,
          property,
          () ->
              property
                  .shape()
                  .update(device.name, reading, latest.time())
                  .saying(answer.level(), answer.text()));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A new snapshot is a new object; comparing is dearer.
  private void catchUpWithCore() {
    if (now != observatory.snapshot()) {
      refresh();
    }
  }

  private void refresh() {
    now = observatory.snapshot();
    for (IndiDevice device : devices) {
      device.ownProperties.follow(now);
      updateDefinitions(device);
      // In reverse order, because KStars needs parking and tracking before the coordinates' state.
      List<IndiProperty> defined = device.defined();
      for (int i = defined.size() - 1; i >= 0; i--) {
        sendIfChanged(device, defined.get(i), false);
      }
    }
  }

  private void updateDefinitions(IndiDevice device) {
    List<IndiProperty> before = device.defined();
    device.updateDefinitions(now);
    List<IndiProperty> after = device.defined();
    if (before.equals(after)) {
      return;
    }
    for (IndiProperty property : before) {
      if (!after.contains(property)) {
        broadcast(device, property, () -> deletion(device, property));
      }
    }
    for (IndiProperty property : after) {
      if (!before.contains(property)) {
        PropertyValue reading = property.read(now);
        property.markSent(reading);
        broadcast(
            device, property, () -> property.shape().definition(device.name, reading, now.time()));
      }
    }
  }

  private PropertyValue sendIfChanged(IndiDevice device, IndiProperty property, boolean urgent) {
    PropertyValue reading = property.read(now);
    if (property.shouldSend(reading, urgent)) {
      property.markSent(reading);
      broadcast(device, property, () -> property.shape().update(device.name, reading, now.time()));
    }
    return reading;
  }

  /**
   * Sends the present state to a client that fell behind, in place of the updates that it missed.
   */
  void catchUp(IndiSession client) {
    for (IndiDevice device : devices) {
      for (IndiProperty property : device.all()) {
        if (!client.subscriptions.covers(device, property)) {
          continue;
        }
        if (device.defined().contains(property)) {
          PropertyValue reading = property.read(now);
          send(client, property.shape().definition(device.name, reading, now.time()));
          send(client, property.shape().update(device.name, reading, now.time()));
        } else {
          send(client, deletion(device, property));
        }
      }
    }
  }

  private void announce(Event.Notice notice) {
    for (IndiSession client : sessions.keySet()) {
      devices.stream()
          .filter(client.subscriptions::covers)
          .findFirst()
          .ifPresent(device -> send(client, line(device.name, notice.level(), notice.text())));
    }
    flush();
  }

  private IndiMessage line(@Nullable String device, Event.Level level, String text) {
    return IndiMessage.of("message", device, null, now.time()).saying(level, text);
  }

  private IndiMessage deletion(IndiDevice device, IndiProperty property) {
    return IndiMessage.of("delProperty", device.name, property.shape().name(), now.time());
  }

  private void broadcast(IndiDevice device, IndiProperty property, Supplier<IndiMessage> message) {
    byte[] bytes = null;
    for (IndiSession client : sessions.keySet()) {
      if (client.subscriptions.covers(device, property)) {
        bytes = bytes == null ? codec.encode(message.get()) : bytes;
        client.send(bytes);
      }
    }
  }

  void send(IndiSession client, IndiMessage message) {
    client.send(codec.encode(message));
  }

  /** Sends what has been queued, in one packet for each client. */
  void flush() {
    sessions.keySet().forEach(IndiSession::flush);
  }
}
