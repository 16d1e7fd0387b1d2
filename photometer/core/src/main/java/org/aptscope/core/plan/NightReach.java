package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Settings;

/**
 * One night as the home's telescope has it: how long it is dark enough, and when a field is in
 * reach.
 */
final class NightReach {
  private static final Duration STEP = Duration.ofMinutes(5);
  private static final Duration LONGEST_NIGHT = Duration.ofHours(36);

  private final Span dark;
  private final List<SkyView> views = new ArrayList<>();
  private final List<Predicate<ObservedPosition>> clear = new ArrayList<>();
  private final double lowest;

  /** What is left of the night in progress, or else the next; {@link Refused} if there is none. */
  NightReach(MountLimits limits, Settings settings, Sky sky, Instant from) {
    dark = dark(sky, RunSettings.highestSun(settings), from);
    lowest = settings.get(NightPlanner.LOWEST);

    for (Instant time = dark.start(); time.isBefore(dark.end()); time = time.plus(STEP)) {
      SkyView view = sky.at(time);
      views.add(view);
      clear.add(limits.allows(view));
    }
  }

  private static Span dark(Sky sky, double highestSun, Instant from) {
    return new Almanac(sky)
            .when(
                view -> view.sunAltitude().degrees() < highestSun,
                new Span(from, from.plus(LONGEST_NIGHT)))
            .stream()
            .findFirst()
            .filter(night -> night.start().isBefore(from.plus(Duration.ofDays(1))))
            .orElseThrow(
                () ->
                    new Refused(
                        Refusal.DAYLIGHT,
                        String.format(
                            Locale.ROOT,
                            "the Sun does not get %.0f degrees below the horizon on that night, so there is nothing to plan; see %s",
                            -highestSun,
                            RunSettings.SUN.key())));
  }

  Span dark() {
    return dark;
  }

  /** The times in which all these places are high enough and within the mount's limits. */
  List<Span> spans(List<IcrsPosition> field) {
    // A night changes an apparent place by under an arcsecond.
    List<ApparentPosition> places = field.stream().map(views.get(0)::apparent).toList();
    List<Span> spans = new ArrayList<>();
    Instant since = null;
    for (int i = 0; i < views.size(); i++) {
      boolean open = isInReach(places, i);
      if (open && since == null) {
        since = views.get(i).time();
      } else if (!open && since != null) {
        spans.add(new Span(since, views.get(i).time()));
        since = null;
      }
    }
    if (since != null) {
      spans.add(new Span(since, dark.end()));
    }
    return spans;
  }

  private boolean isInReach(List<ApparentPosition> places, int step) {
    SkyView view = views.get(step);
    for (ApparentPosition place : places) {
      ObservedPosition seen = view.observed(place);
      if (view.site().horizon(seen).altitude().degrees() < lowest || !clear.get(step).test(seen)) {
        return false;
      }
    }
    return true;
  }
}
