package org.aptscope.indi;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aptscope.core.Event;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.SystemClock;
import org.aptscope.wire.indi.BadMessageException;
import org.aptscope.wire.indi.IndiCodec;
import org.aptscope.wire.indi.IndiMessage;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the devices while the driver has no server, so that the observer reads why in the
 * client rather than finding nothing there. For one thread at a time.
 */
final class OfflineDevices {
  private static final List<Map.Entry<String, Integer>> DEVICES =
      List.of(
          Map.entry(IndiDevice.MOUNT, MountProperties.TELESCOPE),
          Map.entry(IndiDevice.WHEEL, WheelProperties.FILTER_WHEEL),
          Map.entry(IndiDevice.PHOTOMETER, PhotometerProperties.AUXILIARY));

  private final Consumer<byte[]> out;
  private final PropertyDefinition connection = IndiDevice.connection().shape().asWritable();
  private final Clock clock = new SystemClock();
  private @Nullable IndiCodec codec;

  OfflineDevices(Consumer<byte[]> out) {
    this.out = out;
  }

  /** Takes away the properties that the server had defined. */
  void begin(String why) {
    for (Map.Entry<String, Integer> device : DEVICES) {
      send(IndiMessage.of("delProperty", device.getKey(), null, clock.now()));
      define(device, why);
    }
  }

  void answer(String frame, String why) {
    IndiMessage message;
    try {
      message = codec().decode(frame);
    } catch (BadMessageException e) {
      return;
    }
    for (Map.Entry<String, Integer> device : DEVICES) {
      boolean named = device.getKey().equals(message.device);
      if (message.tag.equals("getProperties")
          && (named || IndiMessage.isWildcard(message.device))) {
        define(device, why);
      } else if (message.tag.startsWith("new") && named) {
        PropertyValue failed = IndiDevice.connection(false).in(PropertyState.ALERT);
        send(
            connection.update(device.getKey(), failed, clock.now()).saying(Event.Level.ERROR, why));
      }
    }
  }

  private void define(Map.Entry<String, Integer> device, String why) {
    String name = device.getKey();
    send(
        connection
            .definition(name, IndiDevice.connection(false), clock.now())
            .saying(Event.Level.WARNING, why));
    send(
        IndiDevice.driverInfo()
            .shape()
            .definition(name, IndiDevice.driverInfo(name, device.getValue()), clock.now()));
  }

  private void send(IndiMessage message) {
    out.accept(codec().encode(message));
  }

  private IndiCodec codec() {
    if (codec == null) {
      codec = new IndiCodec();
    }
    return codec;
  }
}
