package org.aptscope.core.device;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.core.mount.driver.MountDriver;
import org.jspecify.annotations.Nullable;

/** An observatory's hardware. Only the mount has to be there; what is null is absent. */
public record Devices(
    MountDriver mount,
    @Nullable Controller controller,
    @Nullable Photometer photometer,
    @Nullable HighVoltage highVoltage,
    @Nullable FilterWheel filterWheel,
    @Nullable SafetyMonitor safetyMonitor,
    @Nullable Enclosure enclosure) {
  public static Devices of(MountDriver mount) {
    return new Devices(mount, null, null, null, null, null, null);
  }

  public Devices withMount(MountDriver other) {
    return new Devices(
        other, controller, photometer, highVoltage, filterWheel, safetyMonitor, enclosure);
  }

  public Devices withController(@Nullable Controller shared) {
    return new Devices(
        mount, shared, photometer, highVoltage, filterWheel, safetyMonitor, enclosure);
  }

  /** A photometer, with its supply and wheel if it has them. */
  public Devices withPhotometer(
      Photometer counter, @Nullable HighVoltage supply, @Nullable FilterWheel wheel) {
    return new Devices(mount, controller, counter, supply, wheel, safetyMonitor, enclosure);
  }

  public Devices withSafetyMonitor(@Nullable SafetyMonitor monitor) {
    return new Devices(mount, controller, photometer, highVoltage, filterWheel, monitor, enclosure);
  }

  public Devices withEnclosure(@Nullable Enclosure roof) {
    return new Devices(
        mount, controller, photometer, highVoltage, filterWheel, safetyMonitor, roof);
  }

  /** Those that are there besides the mount, the controller first. */
  public List<Device> besidesTheMount() {
    return present(controller, highVoltage, photometer, filterWheel, safetyMonitor, enclosure);
  }

  /** Why the photometer or something that it needs cannot be reached, if that is so. */
  public Optional<String> problem() {
    return present(controller, photometer, highVoltage, filterWheel).stream()
        .flatMap(device -> device.problem().stream())
        .findFirst();
  }

  private static List<Device> present(@Nullable Device... devices) {
    return Arrays.stream(devices).filter(Objects::nonNull).toList();
  }
}
