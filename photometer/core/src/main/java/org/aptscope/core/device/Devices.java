package org.aptscope.core.device;

import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.core.mount.driver.MountDriver;
import org.jspecify.annotations.Nullable;

/** An observatory's hardware. Only the mount has to be there; what is null is absent. */
public record Devices(
    MountDriver mount,
    @Nullable Controller controller,
    @Nullable Photometer photometer,
    @Nullable HighVoltage highVoltage,
    @Nullable FilterWheel filterWheel,
    @Nullable SafetyMonitor safetyMonitor) {
  public static Devices of(MountDriver mount) {
    return new Devices(mount, null, null, null, null, null);
  }

  public Devices withMount(MountDriver other) {
    return new Devices(other, controller, photometer, highVoltage, filterWheel, safetyMonitor);
  }

  public Devices withController(@Nullable Controller shared) {
    return new Devices(mount, shared, photometer, highVoltage, filterWheel, safetyMonitor);
  }

  /** A photometer, with its supply and wheel if it has them. */
  public Devices withPhotometer(
      Photometer counter, @Nullable HighVoltage supply, @Nullable FilterWheel wheel) {
    return new Devices(mount, controller, counter, supply, wheel, safetyMonitor);
  }

  public Devices withSafetyMonitor(@Nullable SafetyMonitor monitor) {
    return new Devices(mount, controller, photometer, highVoltage, filterWheel, monitor);
  }

  /** Why the photometer or something that it needs cannot be reached, if that is so. */
  public Optional<String> problem() {
    return Stream.<@Nullable Device>of(controller, photometer, highVoltage, filterWheel)
        .flatMap(device -> device == null ? Stream.empty() : device.problem().stream())
        .findFirst();
  }
}
