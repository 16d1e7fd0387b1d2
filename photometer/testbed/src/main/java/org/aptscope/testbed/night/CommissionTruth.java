package org.aptscope.testbed.night;

import org.aptscope.core.run.commission.Estimate;
import org.aptscope.core.run.commission.Measurand;
import org.aptscope.simulator.Scenario;

/** What commissioning should find in a scenario, on the default settings. */
public final class CommissionTruth {
  private static final double STEP_ARCSECONDS = 1.5;
  private static final double FWHM_PER_SIGMA = 2.355;
  private static final double HALO_SIGMA = 15;
  private static final double SETTLED_ARCSECONDS = 3;

  private final Scenario scenario;

  public CommissionTruth(Scenario scenario) {
    this.scenario = scenario;
  }

  /** By how many of its stated errors a result is too high; infinite for a wrong direction. */
  public double errorsOut(Measurand measurand, Estimate result) {
    double miss = result.value() - of(measurand);
    return miss == 0 ? 0 : miss / result.error();
  }

  private double of(Measurand measurand) {
    return switch (measurand) {
      case RA_DIRECTION -> 1 - 2 * scenario.get("mount.ra_reversed");
      case DEC_DIRECTION -> 1 - 2 * scenario.get("mount.dec_reversed");
      case RA_STEP, DEC_STEP -> STEP_ARCSECONDS * scenario.get("mount.step_ratio");
      case RA_BACKLASH, DEC_BACKLASH -> scenario.get("mount.backlash_steps");
      case PINHOLE -> scenario.get("sky.pinhole_arcsec");
      case AXIS_RATIO -> scenario.get("sky.pinhole_axis_ratio");
      case GRADIENT_EAST -> 100 * scenario.get("sky.response_gradient");
      case GRADIENT_NORTH -> 0;
      case SEEING -> seeing();
      case SETTLING ->
          scenario.get("mount.ring_decay_s")
              * Math.log(Math.max(1, scenario.get("mount.ring_arcsec") / SETTLED_ARCSECONDS));
      case SENSITIVITY -> scenario.get("sky.counts_at_v7") * passedWhenCentred();
      case PERIODIC_ERROR -> scenario.get("mount.periodic_error_arcsec");
      case TOP_SPEED -> scenario.topStepsPerSecond();
    };
  }

  private double seeing() {
    double image =
        scenario.get("sky.seeing_arcsec") * Math.hypot(1, scenario.get("sky.image_motion"));
    return Math.hypot(image, FWHM_PER_SIGMA * scenario.get("mount.wind_arcsec"));
  }

  private double passedWhenCentred() {
    double radius = scenario.get("sky.pinhole_arcsec") / 2;
    return 1 - scenario.get("sky.halo_fraction") * Math.exp(-Math.pow(radius / HALO_SIGMA, 2) / 2);
  }
}
