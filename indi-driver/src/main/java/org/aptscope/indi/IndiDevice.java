package org.aptscope.indi;

import static org.aptscope.indi.PropertyMember.member;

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
 * A device's own properties, together with those that every INDI device has. Connecting and
 * disconnecting only show and hide its own, because the hardware is shared and keeps running.
 */
final class IndiDevice {
  static final String MOUNT = "APT Mount";
  static final String WHEEL = "APT Filter Wheel";
  static final String PHOTOMETER = "APT Photometer";

  final String name;
  final DeviceProperties ownProperties;
  private final List<IndiProperty> always;
  private List<IndiProperty> all;
  private List<IndiProperty> defined;
  private @Nullable Object definitionKey;
  private boolean connected;

  IndiDevice(String name, DeviceProperties ownProperties, SavedOptions saved) {
    this.name = name;
    this.ownProperties = ownProperties;
    saved.load(ownProperties.options());
    always =
        Stream.concat(
                Stream.of(
                    connection().shows(now -> connection(connected)).takes(this::connect),
                    driverInfo().shows(now -> driverInfo(name, ownProperties.interfaces(now))),
                    saved.property(ownProperties.options())),
                ownProperties.permanentProperties().stream())
            .toList();
    all = always;
    defined = always;
  }

  static IndiProperty connection() {
    return IndiProperty.oneOf(
        "CONNECTION",
        "Connection",
        IndiProperty.MAIN,
        member("CONNECT", "Connect"),
        member("DISCONNECT", "Disconnect"));
  }

  static PropertyValue connection(boolean connected) {
    return connected
        ? PropertyValue.of(PropertyState.OK, "CONNECT")
        : PropertyValue.of(PropertyState.IDLE, "DISCONNECT");
  }

  static IndiProperty driverInfo() {
    return IndiProperty.texts(
        "DRIVER_INFO",
        "Driver",
        "General Info",
        member("DRIVER_NAME", "Name"),
        member("DRIVER_EXEC", "Program"),
        member("DRIVER_VERSION", "Version"),
        member("DRIVER_INTERFACE", "Interface"));
  }

  static PropertyValue driverInfo(String name, int interfaces) {
    return PropertyValue.of(PropertyState.IDLE, name, "indi_aptscope", Version.NUMBER, interfaces);
  }

  private CompletableFuture<WriteResult> connect(PropertyWrite request) {
    boolean wanted = request.chosen().equals("CONNECT");
    String problem = ownProperties.problem(request.now());
    if (wanted && !connected && problem != null) {
      throw new Refused(Refusal.NOT_CONNECTED, name + " cannot connect: " + problem);
    }
    connected = wanted;
    return WriteResult.plain();
  }

  /** The properties that are defined for clients now. */
  List<IndiProperty> defined() {
    return defined;
  }

  /** The properties that it has when connected. */
  List<IndiProperty> all() {
    return all;
  }

  /** Brings {@link #defined} up to date. A property whose shape is unchanged stays as it is. */
  void updateDefinitions(Snapshot now) {
    Object wanted = ownProperties.definitionKey(now);
    if (!wanted.equals(definitionKey)) {
      definitionKey = wanted;
      Map<PropertyDefinition, IndiProperty> old = new HashMap<>();
      all.forEach(property -> old.put(property.shape(), property));
      all =
          Stream.concat(always.stream(), ownProperties.properties(now).stream())
              .map(property -> old.getOrDefault(property.shape(), property))
              .toList();
    }
    defined = connected ? all : always;
  }
}
