package org.aptscope.core.run.round;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Context;
import org.aptscope.core.device.Count;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.acquisition.Acquisition;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.acquisition.RoundOrder;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.Integration;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/** One programme's rounds. It keeps what it has learnt across a pause. */
public final class Observation {
  private static final String STAR_LOST = "star-lost";
  private static final String INCOMPLETE = "incomplete";
  private static final double LONGEST_READING_SECONDS = 300;
  private static final double RECENTRE_AFTER_SECONDS = 100;
  private static final double FINDING_SECONDS = 20;
  private static final double ROUND_ALLOWANCE = 1.2;

  private final BlockingTelescope telescope;
  private final PendingWrites pendingWrites;
  private final Programme programme;
  private final List<String> filters;
  private final List<Role> order;
  private final Duration integration;
  private final Acquisition acquisition;
  private final FieldApproach approach;
  private final CloudFilter cloudFilter;
  private final Recorder recorder;
  private final LiveCurve curve;
  private final Map<String, FieldBrightness> brightnesses = new HashMap<>();
  private final Set<String> roundFlags = new TreeSet<>();
  private final Set<Role> read = EnumSet.noneOf(Role.class);
  private boolean readAnything;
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
    Context context = telescope.context;
    order = RoundOrder.of(programme, strategy, telescope);
    Double seconds = programme.seconds();
    integration =
        seconds == null
            ? context.scope().integration()
            : Duration.ofMillis(Math.round(seconds * 1e3));
    acquisition = new Acquisition(telescope, programme, strategy);
    approach = new FieldApproach(telescope, programme, ephemeris, acquisition, order.get(0));
    double reading = integration.toMillis() / 1e3 * context.scope().integrations();
    roundSeconds = order.size() * (FINDING_SECONDS + filters.size() * reading);
    cloudFilter = new CloudFilter(telescope.setting(RunSettings.CLOUD_FILTER));
    this.recorder = recorder;
    curve = new LiveCurve(telescope, programme.name());
  }

  public boolean hasReadAnything() {
    return readAnything;
  }

  /** Call it at the start and after each pause, when the telescope may be anywhere. */
  public void disturbed() {
    approach.disturbed();
  }

  /**
   * True if a round can begin at once. Otherwise it takes the next step towards one (going to the
   * field, flipping or waiting for the meridian) and is to be asked again.
   *
   * @param endsWithin whether the programme will be over within so long
   */
  public boolean getReady(Predicate<Duration> endsWithin) {
    return approach.advance(ROUND_ALLOWANCE * roundSeconds, endsWithin);
  }

  /** To be called on every turn of a wait; it throws to end a round that must not go on. */
  public void check() {
    approach.check();
  }

  /**
   * Observes a round; false if the meridian cut it short, or if cloud did, after the wait before
   * the next try.
   */
  public boolean round() {
    boolean whole = false;
    approach.beginRound();
    try {
      whole = readRound();
      recover(whole);
    } catch (FieldApproach.SideEnded e) {
      telescope.powerDown();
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
      acquisition.startAfresh(brightness(telescope.filter()));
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
    Collections.rotate(turns, -Math.max(0, filters.indexOf(telescope.filter())));
    double centredAt = Double.NEGATIVE_INFINITY;
    Acquisition.Result result = Acquisition.Result.CENTRED;
    for (String filter : turns) {
      telescope.select(filter);
      if (telescope.seconds() - centredAt > RECENTRE_AFTER_SECONDS) {
        if (role == Role.SKY) {
          acquisition.goTo(role);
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
    telescope.progress.enter(Phase.COUNTING, "counting", RoundOrder.object(programme, role).name());
    Set<String> flags = new TreeSet<>(lost ? Set.of(STAR_LOST) : Set.of());
    Instant clockOrigin = telescope.clock.origin();
    boolean doubtful = telescope.clockIsDoubtful();
    // Whatever cuts the reading short may change these before it is stored.
    int volts = telescope.volts();
    IcrsPosition pointing = telescope.pointing();
    List<Count> counts = new ArrayList<>();
    try {
      do {
        counts.add(telescope.countTracking(integration));
        doubtful |= telescope.clockIsDoubtful() || telescope.clock.hasJumpedSince(clockOrigin);
      } while (!isEnough(role, filter, counts, lost));
    } finally {
      // The integrations that were finished before a pause are as good as any.
      if (!counts.isEmpty()) {
        if (doubtful) {
          flags.add(Flags.DOUBTFUL_TIME);
          // The clock may be back by the end of the round, whose other rows share its time.
          roundFlags.add(Flags.DOUBTFUL_TIME);
        }
        store(role, filter, volts, pointing, exposure(role, filter, counts), flags);
      }
    }
    telescope.check();
  }

  private boolean isEnough(Role role, String filter, List<Count> counts, boolean lost) {
    Double precision = programme.precision();
    if (precision == null || lost) {
      return counts.size() >= telescope.context.scope().integrations();
    }
    Exposure exposure = exposure(role, filter, counts);
    FieldBrightness brightness = brightness(filter);
    // The sky's error goes into every star, and matters most to the fainter of the pair.
    double signal =
        role == Role.SKY
            ? Math.min(brightness.expected(Role.VARIABLE), brightness.expected(Role.COMPARISON))
            : exposure.net();
    return exposure.seconds() >= LONGEST_READING_SECONDS
        || (counts.size() > 1 && 1.0857 * exposure.noise() <= precision * signal);
  }

  private Exposure exposure(Role role, String filter, List<Count> counts) {
    double airmass = telescope.mount().pointing().horizon().airmass();
    Exposure exposure = Exposure.of(counts, brightness(filter).sky(), airmass, telescope);
    return role == Role.SKY ? exposure.against(exposure.rate()) : exposure;
  }

  private void store(
      Role role,
      String filter,
      int volts,
      IcrsPosition pointing,
      Exposure exposure,
      Set<String> flags) {
    if (exposure.counts().stream().anyMatch(Count::overflow)) {
      flags.add(Flags.OVERFLOW);
    }
    if (!flags.contains(STAR_LOST)) {
      if (cloudFilter.wavers(role, filter, exposure)) {
        flags.add(Flags.CLOUD);
      }
      brightness(filter).learn(role, exposure.rate());
    }
    FieldObject object = RoundOrder.object(programme, role);
    Reading reading =
        new Reading(
            role,
            ObservedStar.of(
                object.name(),
                object.position(),
                Objects.requireNonNullElse(object.magnitude(), Double.NaN),
                Objects.requireNonNullElse(object.colour(), Double.NaN)),
            filter,
            volts,
            pointing,
            exposure.counts().stream()
                .map(count -> new Integration(count.start(), count.time(), count.pulses()))
                .toList(),
            flags);
    RunEvent stored =
        new RunEvent.Stored(
            telescope.now(),
            programme.name(),
            object.name(),
            filter,
            exposure.rate(),
            exposure.seconds(),
            List.copyOf(flags));
    read.add(role);
    readAnything = true;
    pendingWrites.write(
        () -> {
          recorder.record(reading);
          telescope.context.events().publish(stored);
        });
  }

  private void endRound(boolean whole) {
    if (cloudFilter.endRound()) {
      roundFlags.add(Flags.CLOUD);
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
    roundFlags.clear();
    read.clear();
  }

  private FieldBrightness brightness(String filter) {
    return brightnesses.computeIfAbsent(
        filter,
        any -> new FieldBrightness(programme, filter, telescope.setting(RunSettings.ZERO_POINT)));
  }
}
