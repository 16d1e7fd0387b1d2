package org.aptscope.core.control;

import java.util.List;
import java.util.stream.Stream;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.settings.TelescopeSettings;
import org.aptscope.core.time.HostClock;
import org.aptscope.core.wheel.FilterChanger;

/** Every setting of the core. */
public final class CoreSettings {
  public static final Setting<Integer> POLL =
      Setting.integer(
          "board.poll_ms", 250, 20, 5000, "How often the PD board is read while nothing moves.");

  public static final List<Setting<?>> ALL =
      Stream.<List<Setting<?>>>of(
              SiteSettings.ALL,
              TelescopeSettings.ALL,
              LimitSettings.ALL,
              PmtSettings.ALL,
              List.of(FilterChanger.BY_HAND, HostClock.BATTERY),
              RunSettings.ALL,
              RoofSettings.ALL,
              List.of(NightPlanner.LOWEST, POLL))
          .flatMap(List::stream)
          .toList();

  private CoreSettings() {}
}
