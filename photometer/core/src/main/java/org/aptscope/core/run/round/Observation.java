package org.aptscope.core.run.round;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.acquisition.Acquisition;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.acquisition.RoundOrder;
import org.aptscope.core.run.acquisition.RunRecovery;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.ReadingPlace;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/** One programme's rounds, with each star found and centred by its counts. */
public final class Observation implements ObservingMethod {

  private static final String JUMP = "jump";
  static final String INCOMPLETE = "incomplete";

  private static final double RECENTRE_AFTER_SECONDS = 100;
  private static final double FINDING_SECONDS = 20;
  private static final double ROUND_ALLOWANCE = 1.2;
  private static final double NOTABLE_DIMMING = 0.4;
  private static final double ALIKE_SIGMAS = 3;

  private record Latest(Role role, String filter, Exposure exposure) {}

  private final BlockingTelescope telescope;
  private final PendingWrites pendingWrites;
  private final Programme programme;
  private final List<String> filters;
  private final List<Role> order;

  private final Acquisition acquisition;
  private final FieldApproach approach;
  private final RunRecovery recovery;
  private final CloudFilter cloudFilter;
  private final ReadingTaker taker;
  private final MoonGradient moon;
  private final BrightnessJumps jumps = new BrightnessJumps();
  private final Recorder recorder;
  private final LiveCurve curve;
  private final Map<String, FieldBrightness> brightnesses = new HashMap<>();
  private final Set<String> roundFlags = new TreeSet<>();
  private final Set<Role> read = EnumSet.noneOf(Role.class);
  private IcrsPosition skyPosition;
  private @Nullable Latest latest;
  private boolean readAnything;
  private boolean toldOfDimming;
  private double roundSeconds;

  public Observation(
      BlockingTelescope telescope,
      PendingWrites pendingWrites,
      Recorder recorder,
      Programme programme,
      @Nullable Ephemeris ephemeris,
      List<String> filters,
      Strategy strategy) {
    this.telescope = telescope;
    this.pendingWrites = pendingWrites;
    this.programme = programme;
    this.filters = filters;

    order = RoundOrder.of(programme, strategy, telescope);

    acquisition = new Acquisition(telescope, programme, strategy);
    approach = new FieldApproach(telescope, programme, ephemeris, acquisition, order.get(0));
    recovery = new RunRecovery(telescope, programme);
    cloudFilter = new CloudFilter(telescope.setting(RunSettings.CLOUD_FILTER));
    taker = new ReadingTaker(telescope, pendingWrites, recorder, programme, cloudFilter);
    FaintStarNotice.give(telescope, programme, taker.usualSeconds());
    moon = new MoonGradient(telescope, programme);
    skyPosition = programme.sky().position();
    roundSeconds = order.size() * (FINDING_SECONDS + filters.size() * taker.usualSeconds());
    this.recorder = recorder;
    curve = new LiveCurve(telescope, programme.name());
  }

  @Override
  public boolean hasReadAnything() {
    return readAnything;
  }

  @Override
  public void disturbed() {
    recovery.disturbed();
    approach.disturbed();
  }

  @Override
  public boolean getReady(Predicate<Duration> endsWithin) {
    if (!recovery.isSettled(acquisition.starsAreMissing())) {
      approach.disturbed();
      return false;
    }
    return approach.advance(ROUND_ALLOWANCE * roundSeconds, endsWithin);
  }

  @Override
  public void check() {
    approach.check();
  }

  /**
   * Observes a round; false if the meridian cut it short, or if cloud did, after the wait before
   * the next try.
   */
  @Override
  public boolean round() {
    boolean whole = false;
    approach.beginRound();
    try {
      whole = readRound();
      recover(whole);
    } catch (FieldApproach.SideEnded e) {
      telescope.supply.powerDown();
      approach.disturbed();
    } finally {
      approach.endRound();
    }
    return whole;
  }

  private boolean readRound() {
    boolean whole = false;
    double began = telescope.seconds();
    Instant clockOrigin = telescope.clock.origin();
    try {
      whole = visitAll();
    } finally {
      if (telescope.clock.hasJumpedSince(clockOrigin)) {
        roundFlags.add(Flags.DOUBTFUL_TIME);
      }
      endRound(whole);
    }
    if (whole) {
      roundSeconds = telescope.seconds() - began;
    }
    return whole;
  }

  private void recover(boolean whole) {
    if (!whole) {
      telescope.sleep(Duration.ofSeconds(telescope.setting(RunSettings.CLOUD_WAIT)));
    }
    if (acquisition.hasOnlyOneStar()) {
      brightnesses.clear();
      acquisition.startAfresh(brightness(telescope.wheel.filter()));
    }
  }

  private boolean visitAll() {
    for (Role role : order) {
      if (!visit(role)) {
        roundFlags.add(Flags.CLOUD);
        return false;
      }
    }
    return true;
  }

  private boolean visit(Role role) {
    // Beginning with the filter that is in place saves a turn of the wheel at each object.
    List<String> turns = new ArrayList<>(filters);
    Collections.rotate(turns, -Math.max(0, filters.indexOf(telescope.wheel.filter())));
    double centredAt = Double.NEGATIVE_INFINITY;
    Acquisition.Result result = Acquisition.Result.CENTRED;
    for (String filter : turns) {
      telescope.wheel.select(filter);
      if (telescope.seconds() - centredAt > RECENTRE_AFTER_SECONDS) {
        if (role == Role.SKY) {
          skyPosition = acquisition.goToSky(brightness(filter));
          moon.measure(skyPosition, brightness(filter));
        } else {
          result = acquisition.acquire(role, brightness(filter));
        }
        centredAt = telescope.seconds();
      }
      if (result == Acquisition.Result.HIDDEN) {
        return false;
      }
      read(role, filter, result == Acquisition.Result.LOST);
    }
    return true;
  }

  private void read(Role role, String filter, boolean lost) {
    boolean centred = role != Role.SKY && !lost;
    IcrsPosition position =
        role == Role.SKY ? skyPosition : RoundOrder.object(programme, role).position();
    Offset offset = centred ? acquisition.lastOffset() : new Offset(Double.NaN, Double.NaN);
    Set<String> flags = new TreeSet<>(lost ? Set.of(ReadingTaker.STAR_LOST) : Set.of());
    if (centred && acquisition.isBlended(role, brightness(filter))) {
      flags.add(Flags.BLEND);
    }
    taker.read(
        new ReadingTaker.Subject(
            role,
            filter,
            position,
            new ReadingPlace(offset.east(), offset.north(), moon.ratio(position, skyPosition)),
            brightness(filter),
            flags),
        (exposure, given) -> noteReading(role, filter, exposure, given));
  }

  private void noteReading(Role role, String filter, Exposure exposure, Set<String> flags) {
    read.add(role);
    warnOfUnchangedFilter(new Latest(role, filter, exposure));
    readAnything = true;
    if (flags.contains(Flags.DOUBTFUL_TIME)) {
      // The clock may be back by the end of the round, whose other rows share its time.
      roundFlags.add(Flags.DOUBTFUL_TIME);
    }
    if (flags.isEmpty() && jumps.add(role, filter, exposure, telescope.seconds())) {
      roundFlags.add(JUMP);
      acquisition.doubt(role);
    }
  }

  private void warnOfUnchangedFilter(Latest now) {
    Latest before = latest;
    latest = now;
    if (before != null
        && telescope.wheel.hasHandWheel()
        && now.role != Role.SKY
        && now.role == before.role
        && !now.filter.equals(before.filter)
        && Math.abs(now.exposure.rate() - before.exposure.rate())
            < ALIKE_SIGMAS * Math.hypot(now.exposure.noise(), before.exposure.noise())) {
      telescope
          .context
          .events()
          .warn(
              programme.object(now.role).name()
                  + " gave the same counts in "
                  + now.filter
                  + " as in "
                  + before.filter
                  + "; see that the "
                  + now.filter
                  + " filter is in");
    }
  }

  private void endRound(boolean whole) {

    if (cloudFilter.endRound()) {
      roundFlags.add(Flags.CLOUD);
    }
    if (!toldOfDimming && cloudFilter.faded() > NOTABLE_DIMMING) {
      toldOfDimming = true;
      telescope
          .context
          .events()
          .warn(
              "all the stars have faded by over "
                  + NOTABLE_DIMMING
                  + " mag, as they do under dew on the optics or thickening haze; the run goes on");
    }
    if (!read.containsAll(Set.of(Role.VARIABLE, Role.COMPARISON, Role.SKY))) {
      roundFlags.add(INCOMPLETE);
    }
    if (whole && roundFlags.isEmpty()) {
      brightnesses.values().forEach(FieldBrightness::skyWasClear);
    }
    Set<String> flags = Set.copyOf(roundFlags);
    if (!read.isEmpty()) {
      pendingWrites.write(() -> recorder.endRound(flags).ifPresent(curve::add));
    }
    if (acquisition.takeLateNeighbour()) {
      pendingWrites.flag(() -> recorder.flagAll(Flags.BLEND), telescope.context.events());
    }
    roundFlags.clear();
    read.clear();
  }

  private FieldBrightness brightness(String filter) {
    return brightnesses.computeIfAbsent(
        filter,
        any -> new FieldBrightness(programme, filter, telescope.setting(RunSettings.ZERO_POINT)));
  }
}
