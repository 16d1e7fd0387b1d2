package org.aptscope.core.mount.guard;

import org.aptscope.core.Context;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.drive.Drive;

/** Turns the drive's pose into every frame. */
final class Readout {
  private final Context context;

  Readout(Context context) {
    this.context = context;
  }

  Pointing pointing(Drive.Status status) {
    // A tracking mount has kept its place among the stars since it was read, not its hour angle.
    long age = status.tracking() ? context.clock().nanos() - status.nanos() : 0;
    return Pointing.of(
        status.pose().place(), context.sky().at(context.clock().now().minusNanos(age)));
  }
}
