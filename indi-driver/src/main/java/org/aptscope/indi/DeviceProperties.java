package org.aptscope.indi;

import java.util.List;
import org.aptscope.core.Snapshot;
import org.jspecify.annotations.Nullable;

/** What makes one INDI device differ from another. For the event loop. */
interface DeviceProperties {
  /** The sum of INDI's interface bits. */
  int interfaces(Snapshot now);

  /** The properties that it has once connected. */
  List<IndiProperty> properties(Snapshot now);

  /** The properties that it has even while disconnected, besides those of every device. */
  default List<IndiProperty> permanentProperties() {
    return List.of();
  }

  /** What {@code CONFIG_PROCESS} keeps. The names are unique among all the devices. */
  default List<IndiOption> options() {
    return List.of();
  }

  /**
   * Everything that the properties' definitions depend on. They are defined again when it changes.
   */
  Object definitionKey(Snapshot now);

  /** Why it cannot be connected, or null. */
  default @Nullable String problem(Snapshot now) {
    return now.deviceProblem();
  }

  /** Called with new snapshots while there are clients. */
  default void follow(Snapshot now) {}
}
