package org.aptscope.indi;

import static org.aptscope.indi.Member.member;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Version;
import org.jspecify.annotations.Nullable;

/**
 * An instrument with the properties that every INDI device has. Connecting and disconnecting only
 * show and hide the rest: the hardware is shared, and goes on.
 */
final class Device {
  static final String MOUNT = "APT Mount";
  static final String WHEEL = "APT Filter Wheel";
  static final String PHOTOMETER = "APT Photometer";

  final String name;
  final Instrument instrument;
  private final List<Property> always;
  private List<Property> all;
  private List<Property> defined;
  private @Nullable Object design;
  private boolean connected;

  Device(String name, Instrument instrument) {
    this.name = name;
    this.instrument = instrument;
    always =
        List.of(
            connection().shows(now -> connection(connected)).takes(this::connect),
            driverInfo().shows(now -> driverInfo(name, instrument.interfaces(now))));
    all = always;
    defined = always;
  }

  static Property connection() {
    return Property.oneOf(
        "CONNECTION",
        "Connection",
        Property.MAIN,
        member("CONNECT", "Connect"),
        member("DISCONNECT", "Disconnect"));
  }

  static Reading connection(boolean connected) {
    return connected ? Reading.of(State.OK, "CONNECT") : Reading.of(State.IDLE, "DISCONNECT");
  }

  static Property driverInfo() {
    return Property.texts(
        "DRIVER_INFO",
        "Driver",
        "General Info",
        member("DRIVER_NAME", "Name"),
        member("DRIVER_EXEC", "Program"),
        member("DRIVER_VERSION", "Version"),
        member("DRIVER_INTERFACE", "Interface"));
  }

  static Reading driverInfo(String name, int interfaces) {
    return Reading.of(State.IDLE, name, "indi_aptscope", Version.NUMBER, interfaces);
  }

  private CompletableFuture<Answer> connect(Request request) {
    boolean wanted = request.chosen().equals("CONNECT");
    String problem = instrument.problem(request.now());
    if (wanted && !connected && problem != null) {
      throw new Refused(Refusal.NOT_CONNECTED, name + " cannot connect: " + problem);
    }
    connected = wanted;
    return Answer.plain();
  }

  /** Those that clients have been given. */
  List<Property> defined() {
    return defined;
  }

  /** Those that it has when connected. */
  List<Property> all() {
    return all;
  }

  /** Brings {@link #defined} up to date. A property whose shape is unchanged stays as it is. */
  void reshape(Snapshot now) {
    Object wanted = instrument.design(now);
    if (!wanted.equals(design)) {
      design = wanted;
      Map<Shape, Property> old = new HashMap<>();
      all.forEach(property -> old.put(property.shape(), property));
      all =
          Stream.concat(always.stream(), instrument.properties(now).stream())
              .map(property -> old.getOrDefault(property.shape(), property))
              .toList();
    }
    defined = connected ? all : always;
  }
}
