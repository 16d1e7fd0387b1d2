package org.aptscope.drivers;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aptscope.core.Context;
import org.aptscope.core.device.Devices;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.apt.AptFilterWheel;
import org.aptscope.drivers.apt.AptHighVoltage;
import org.aptscope.drivers.apt.AptPhotometer;
import org.aptscope.drivers.apt.PdBoard;
import org.aptscope.drivers.apt.stepper.StepperDriver;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.drivers.ssp.SspPhotometer;
import org.aptscope.drivers.ssp.SspSettings;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;

/** Makes an observatory's devices from the drivers that its settings name. */
public final class Drivers {
  public static final List<Setting<?>> SETTINGS =
      Stream.<List<Setting<?>>>of(
              StepperSettings.ALL,
              List.of(PhotometerKind.URL),
              SspSettings.ALL,
              OtherMount.SETTINGS,
              RoofDrivers.SETTINGS,
              WeatherInput.SETTINGS)
          .flatMap(List::stream)
          .toList();

  private Drivers() {}

  /** Whether the mount or the photometer is on the PD board. If not, no board is looked for. */
  public static boolean usesBoards(Settings settings) {
    return usesPdBoard(settings, settings.get(OtherMount.URL).isBlank());
  }

  private static boolean usesPdBoard(Settings settings, boolean steppers) {
    return steppers || PhotometerKind.chosen(settings) == PhotometerKind.APT;
  }

  /**
   * The mount and the photometer.
   *
   * @param pd the line to the PD board, which is connected only if a device is on it
   * @param ssp gives the line to an SSP, if the settings name one
   * @param otherMount null for the PD board's steppers
   * @param synced whether the steppers' checkpoints must survive a power cut, which takes time
   */
  public static Devices open(
      Context context,
      Connector pd,
      Supplier<Connector> ssp,
      @Nullable MountDriver otherMount,
      boolean synced) {
    PdBoard board = new PdBoard(pd, context.clock(), context.events());
    Devices devices =
        Devices.of(otherMount == null ? new StepperDriver(context, board, synced) : otherMount)
            .withController(usesPdBoard(context.settings(), otherMount == null) ? board : null);
    PhotometerKind kind = PhotometerKind.chosen(context.settings());
    return switch (kind) {
      case APT ->
          devices.withPhotometer(
              new AptPhotometer(board, context.clock()),
              new AptHighVoltage(board, context.settings()),
              new AptFilterWheel(board));
      case SSP3, SSP5 -> {
        SspPhotometer photometer =
            new SspPhotometer(
                kind.ssp().orElseThrow(),
                ssp.get(),
                context.settings(),
                context.clock(),
                context.events());
        yield devices.withPhotometer(photometer, null, photometer.slider().orElse(null));
      }
      case NONE -> devices;
    };
  }
}
