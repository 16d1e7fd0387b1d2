package org.aptscope.core;

import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.mount.control.HorizonProfile;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Scope;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.settings.TelescopeSettings;
import org.aptscope.core.time.Clock;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/** What the whole observatory shares: its home, settings, clock, sky and events. Thread-safe. */
public final class Context {
  private final Home home;
  private final Scope listed;
  private final Clock clock;
  private final Events events;
  private final boolean simulated;
  private volatile Settings settings;
  private volatile Scope scope;
  private volatile Sky sky;
  private volatile @Nullable MountLimits limits;

  public Context(
      Home home, Settings settings, Scope scope, Site site, Clock clock, boolean simulated) {
    this.home = home;
    this.settings = settings;
    this.listed = scope;
    this.scope = withTopSpeed(scope, settings);
    this.clock = clock;
    this.events = new Events(clock);
    this.simulated = simulated;
    this.sky = new Sky(site, SiteSettings.atmosphere(settings, site));
  }

  private static Scope withTopSpeed(Scope scope, Settings settings) {
    int top = settings.get(TelescopeSettings.TOP_SPEED);
    return top > 0 ? scope.withTopSpeed(top) : scope;
  }

  public Home home() {
    return home;
  }

  public Settings settings() {
    return settings;
  }

  public Scope scope() {
    return scope;
  }

  public Clock clock() {
    return clock;
  }

  public Events events() {
    return events;
  }

  /** For labelling data and screens only: nothing may behave differently because of it. */
  public boolean simulated() {
    return simulated;
  }

  public Sky sky() {
    return sky;
  }

  /**
   * The limits and the horizon in use. The first call, which the mount makes as it is opened, reads
   * the horizon; a program that only asks a device for its state has no need of it.
   */
  public MountLimits limits() {
    MountLimits inUse = limits;
    if (inUse == null) {
      inUse = new MountLimits(home, settings);
      limits = inUse;
    }
    return inUse;
  }

  /** How times are written for a person. */
  public SiteTime siteTime() {
    return SiteSettings.siteTime(settings);
  }

  public SkyView skyNow() {
    return sky.at(clock.now());
  }

  /** A new reducer for this telescope and site, with the calibrations that the home holds now. */
  public Reducer reducer() {
    return Reducer.of(new DataFolder(home.folder()))
        .site(sky.site())
        .aperture(settings.get(TelescopeSettings.APERTURE));
  }

  /** For the owner thread; front ends submit {@code ObservatoryCommand.SetSite}. */
  public void moveTo(Site site) {
    sky = new Sky(site, SiteSettings.atmosphere(settings, site));
  }

  /**
   * Changes the settings in use, but not the file. For the owner thread, and only for settings that
   * are read at each use, or whose readers are then told.
   */
  public void adopt(Settings changed) {
    adopt(changed, limits().horizon());
  }

  /** The same, with a horizon. If the limits leave no sky it throws, and nothing has changed. */
  public void adopt(Settings changed, HorizonProfile horizon) {
    limits = new MountLimits(horizon, changed);
    settings = changed;
    scope = withTopSpeed(listed, changed);
    moveTo(sky.site());
  }
}
