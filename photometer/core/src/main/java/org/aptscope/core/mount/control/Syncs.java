package org.aptscope.core.mount.control;

import java.util.Locale;
import java.util.Optional;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.settings.Location;
import org.jspecify.annotations.Nullable;

/** Tells the driver where the telescope truly points, unless that is plainly a mistake. */
final class Syncs {
  private static final double LARGE_SYNC_DEGREES = 10;
  private static final double LOWEST_SYNC_DEGREES = -2;

  private final Context context;
  private final MountDriver driver;
  private final MotionSupervisor supervisor;
  private final MountPreferences preferences;

  // The axes' settings of sense with which one of them proved to turn the wrong way.
  private @Nullable PerAxis<Boolean> wrongSenses;

  Syncs(
      Context context,
      MountDriver driver,
      MotionSupervisor supervisor,
      MountPreferences preferences) {
    this.context = context;
    this.driver = driver;
    this.supervisor = supervisor;
    this.preferences = preferences;
    if (driver.goesByHostClock()) {
      preferences.checkSite(driver.status().trusted() ? context.sky().site() : null);
    }
  }

  /**
   * Takes up a stored site in place of the old one. Gives what the observer must do, if anything.
   */
  Optional<String> siteChanged(Site old) {
    if (!driver.goesByHostClock()) {
      return Optional.of("the mount keeps a site and an alignment of its own, so check both")
          .filter(advice -> Location.areFarApart(old, context.sky().site()));
    }
    preferences.checkSite(old);
    return siteConflict();
  }

  Optional<String> siteConflict() {
    return Optional.of(
            "the mount was aligned for another site; correct the site, or jog to a star and sync on it")
        .filter(why -> preferences.needsSyncForSite());
  }

  void sync(MountTarget where, boolean force) {
    ObservedPosition place = MountCommandChecks.place(where, context.skyNow());
    supervisor.requireFree();
    supervisor.requireNoSlew();
    if (wrongSenses != null && wrongSenses.equals(senses())) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "an axis turns the wrong way; apply the results of commissioning, or change that axis's _reversed setting and restart");
    }
    MountDriver.Status status = driver.status();
    double jump = place.separation(status.pose().place()).degrees();
    boolean newSite = preferences.needsSyncForSite();
    boolean lost = !status.trusted() || jump > LARGE_SYNC_DEGREES;
    if (lost && status.trusted() && !force && !newSite) {
      throw new Refused(
          Refusal.SYNC_TOO_LARGE,
          String.format(
              Locale.ROOT,
              "that sync would move the position by %.1f degrees; if the star is right, use 'aptscope sync --force'",
              jump));
    }
    if (!force && context.sky().site().horizon(place).altitude().degrees() < LOWEST_SYNC_DEGREES) {
      throw new Refused(
          Refusal.BELOW_HORIZON,
          "that star is below the horizon; check its name, the site and the host's clock");
    }
    if (newSite && status.connected()) {
      clearModel();
      if (preferences.hasPark()) {
        context.events().warn("the park position was set for the old site; set it again");
      }
    }
    driver.sync(where, lost ? PierSide.usualFor(place) : status.pose().side(), lost || newSite);
    supervisor.synced();
    if (driver.goesByHostClock()) {
      preferences.setAlignedAt(context.sky().site());
    }
  }

  void centred(IcrsPosition star) {
    MountDriver.Status status = driver.status();
    if (status.connected() && status.trusted() && !status.moving()) {
      driver.centred(star);
    }
  }

  void foundAt(IcrsPosition star) {
    supervisor.requireStill();
    driver.recovery().foundAt(star);
    supervisor.synced();
  }

  void clearModel() {
    driver.clearModel();
    driver.recovery().forgetHomeSensors();
  }

  /** An axis has proved to turn the wrong way, so no sync is taken until its setting changes. */
  void provedReversed() {
    wrongSenses = senses();
    driver.recovery().forgetHomeSensors();
  }

  private @Nullable PerAxis<Boolean> senses() {
    return driver
        .driveSettings()
        .map(DriveSettings::reversed)
        .map(
            both ->
                new PerAxis<>(
                    context.settings().get(both.primary()),
                    context.settings().get(both.secondary())))
        .orElse(null);
  }
}
