package org.aptscope.indi;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aptscope.core.Event;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.SystemClock;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the devices while the driver has no server, so that the observer reads why in the
 * client rather than finding nothing there. For one thread at a time.
 */
final class Absence {
  private static final List<Map.Entry<String, Integer>> DEVICES =
      List.of(
          Map.entry(Device.MOUNT, MountInstrument.TELESCOPE),
          Map.entry(Device.WHEEL, WheelInstrument.FILTER_WHEEL),
          Map.entry(Device.PHOTOMETER, PhotometerInstrument.AUXILIARY));

  private final Consumer<byte[]> out;
  private final Shape connection = Device.connection().shape().asWritable();
  private final Clock clock = new SystemClock();
  private @Nullable Codec codec;

  Absence(Consumer<byte[]> out) {
    this.out = out;
  }

  /** Takes away the properties that the server had defined. */
  void begin(String why) {
    for (Map.Entry<String, Integer> device : DEVICES) {
      send(Message.of("delProperty", device.getKey(), null, clock.now()));
      define(device, why);
    }
  }

  void answer(String frame, String why) {
    Message message;
    try {
      message = codec().decode(frame);
    } catch (BadMessage e) {
      return;
    }
    for (Map.Entry<String, Integer> device : DEVICES) {
      boolean named = device.getKey().equals(message.device);
      if (message.tag.equals("getProperties") && (named || Message.isWildcard(message.device))) {
        define(device, why);
      } else if (message.tag.startsWith("new") && named) {
        Reading failed = Device.connection(false).in(State.ALERT);
        send(
            connection.update(device.getKey(), failed, clock.now()).saying(Event.Level.ERROR, why));
      }
    }
  }

  private void define(Map.Entry<String, Integer> device, String why) {
    String name = device.getKey();
    send(
        connection
            .definition(name, Device.connection(false), clock.now())
            .saying(Event.Level.WARNING, why));
    send(
        Device.driverInfo()
            .shape()
            .definition(name, Device.driverInfo(name, device.getValue()), clock.now()));
  }

  private void send(Message message) {
    out.accept(codec().encode(message));
  }

  private Codec codec() {
    if (codec == null) {
      codec = new Codec();
    }
    return codec;
  }
}
