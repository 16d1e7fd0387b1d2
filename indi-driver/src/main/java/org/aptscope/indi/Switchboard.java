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
import org.jspecify.annotations.Nullable;

/** Routes messages between the clients and the devices. All but {@link #notice} is for the loop. */
final class Switchboard {
  private static final CompletableFuture<?> HANDLED = CompletableFuture.completedFuture(true);

  private final Observatory observatory;
  private final EventLoop loop;
  private final Codec codec;
  private final List<Device> devices;
  private final Map<Session, Subscription> sessions = new LinkedHashMap<>();
  private final AtomicBoolean refreshDue = new AtomicBoolean();
  private volatile boolean watched;
  private Snapshot now;

  Switchboard(Observatory observatory, EventLoop loop, Codec codec, List<Device> devices) {
    this.observatory = observatory;
    this.loop = loop;
    this.codec = codec;
    this.devices = devices;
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
        && !notice.text().contains(": refused: ")) {
      loop.execute(() -> announce(notice));
    }
  }

  void join(Session client) {
    refresh();
    sessions.put(
        client, observatory.clients().join(client.caller(), () -> loop.execute(client::hangUp)));
    watched = true;
  }

  void leave(Session client) {
    Subscription listed = sessions.remove(client);
    if (listed != null) {
      listed.close();
    }
    watched = !sessions.isEmpty();
  }

  int clients() {
    return sessions.size();
  }

  void turnAway(Session client, String why) {
    observatory.context().events().info(client.caller() + ": dropped: " + why);
    send(client, line(null, Event.Level.ERROR, why));
  }

  /** The result completes when the message has been answered. What is unknown is ignored. */
  CompletableFuture<?> handle(Session client, String frame) throws BadMessage {
    Message message = codec.decode(frame);
    switch (message.tag) {
      case "getProperties" -> define(client, message.device, message.name);
      case "pingRequest" -> send(client, pingReply(message.uid));
      case "pingReply" -> client.answeredPing();
      case "newNumberVector", "newSwitchVector", "newTextVector" -> {
        for (Device device : devices) {
          for (Property property : device.all()) {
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

  private static Message pingReply(@Nullable String uid) {
    Message reply = Message.ping("pingReply", uid);
    reply.name = StdioDriver.CHALLENGE.equals(uid) ? StdioDriver.PROOF : null;
    return reply;
  }

  private void define(Session client, @Nullable String deviceName, @Nullable String given) {
    if (!client.isListening()) {
      return;
    }
    String name = Message.isWildcard(given) ? null : given;
    catchUpWithCore();
    for (Device device : devices) {
      if (Message.isWildcard(deviceName) || device.name.equals(deviceName)) {
        for (Property property : device.defined()) {
          if (name == null || property.shape().name().equals(name)) {
            // Every client must hold the same copy, or a later change back would not be sent.
            Reading reading = tellIfNews(device, property, true);
            send(client, property.shape().definition(device.name, reading, now.time()));
          }
        }
        client.interests.add(device, name);
      }
    }
  }

  private CompletableFuture<?> write(
      Session client, Device device, Property property, Message message) {
    client.interests.add(device, message.name);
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
    CompletableFuture<Answer> answer = property.write(observatory, client, message);
    if (answer.isDone()) {
      reply(device, property, answer.join());
      reshape(device);
      return HANDLED;
    }
    return answer.thenAcceptAsync(
        result -> {
          reply(device, property, result);
          refresh();
        },
        loop);
  }

  private void reply(Device device, Property property, Answer answer) {
    Snapshot latest = observatory.snapshot();
    Reading reading = property.answered(answer, latest);
    if (device.defined().contains(property)) {
      property.told(reading);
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
    for (Device device : devices) {
      device.instrument.follow(now);
      reshape(device);
      // Last to first: KStars wants parking and tracking told before the coordinates' state.
      List<Property> defined = device.defined();
      for (int i = defined.size() - 1; i >= 0; i--) {
        tellIfNews(device, defined.get(i), false);
      }
    }
  }

  private void reshape(Device device) {
    List<Property> before = device.defined();
    device.reshape(now);
    List<Property> after = device.defined();
    if (before.equals(after)) {
      return;
    }
    for (Property property : before) {
      if (!after.contains(property)) {
        broadcast(device, property, () -> deletion(device, property));
      }
    }
    for (Property property : after) {
      if (!before.contains(property)) {
        Reading reading = property.read(now);
        property.told(reading);
        broadcast(
            device, property, () -> property.shape().definition(device.name, reading, now.time()));
      }
    }
  }

  private Reading tellIfNews(Device device, Property property, boolean urgent) {
    Reading reading = property.read(now);
    if (property.isNews(reading, urgent)) {
      property.told(reading);
      broadcast(device, property, () -> property.shape().update(device.name, reading, now.time()));
    }
    return reading;
  }

  /** Tells a client that fell behind how things stand now, in place of all that it missed. */
  void catchUp(Session client) {
    for (Device device : devices) {
      for (Property property : device.all()) {
        if (!client.interests.covers(device, property)) {
          continue;
        }
        if (device.defined().contains(property)) {
          Reading reading = property.read(now);
          send(client, property.shape().definition(device.name, reading, now.time()));
          send(client, property.shape().update(device.name, reading, now.time()));
        } else {
          send(client, deletion(device, property));
        }
      }
    }
  }

  private void announce(Event.Notice notice) {
    for (Session client : sessions.keySet()) {
      devices.stream()
          .filter(client.interests::covers)
          .findFirst()
          .ifPresent(device -> send(client, line(device.name, notice.level(), notice.text())));
    }
    flush();
  }

  private Message line(@Nullable String device, Event.Level level, String text) {
    return Message.of("message", device, null, now.time()).saying(level, text);
  }

  private Message deletion(Device device, Property property) {
    return Message.of("delProperty", device.name, property.shape().name(), now.time());
  }

  private void broadcast(Device device, Property property, Supplier<Message> message) {
    byte[] bytes = null;
    for (Session client : sessions.keySet()) {
      if (client.interests.covers(device, property)) {
        bytes = bytes == null ? codec.encode(message.get()) : bytes;
        client.send(bytes);
      }
    }
  }

  void send(Session client, Message message) {
    client.send(codec.encode(message));
  }

  /** Sends what has been queued, in one packet for each client. */
  void flush() {
    sessions.keySet().forEach(Session::flush);
  }
}
