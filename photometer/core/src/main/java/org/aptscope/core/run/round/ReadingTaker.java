package org.aptscope.core.run.round;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.device.Count;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.acquisition.RoundOrder;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.Integration;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.reduction.counts.ReadingPlace;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/** Takes one object's readings where the telescope points, judges them and stores them. */
final class ReadingTaker {
  static final String STAR_LOST = "star-lost";

  private static final double LONGEST_READING_SECONDS = 300;
  private static final int MANY_SPIKES = 5;
  private static final double MANY_SPIKES_IN_A_READING = 0.08;

  /**
   * What is to be read.
   *
   * @param position the object's, which for the sky may not be the listed one
   * @param flags those that it has before anything is counted
   */
  record Subject(
      Role role,
      String filter,
      IcrsPosition position,
      ReadingPlace place,
      FieldBrightness brightness,
      Set<String> flags) {}

  private final BlockingTelescope telescope;
  private final PendingWrites pendingWrites;
  private final Recorder recorder;
  private final Programme programme;
  private final CloudFilter cloudFilter;
  private final Duration integration;
  private final ReadingGains gains;
  private int readings;
  private int spikes;
  private boolean toldOfSpikes;

  ReadingTaker(
      BlockingTelescope telescope,
      PendingWrites pendingWrites,
      Recorder recorder,
      Programme programme,
      CloudFilter cloudFilter) {
    this.telescope = telescope;
    this.pendingWrites = pendingWrites;
    this.recorder = recorder;
    this.programme = programme;
    this.cloudFilter = cloudFilter;
    Double seconds = programme.seconds();
    integration =
        seconds == null
            ? telescope.context.scope().integration()
            : Duration.ofMillis(Math.round(seconds * 1e3));
    gains = new ReadingGains(telescope, integration);
  }

  double usualSeconds() {
    return integration.toMillis() / 1e3 * usualCounts();
  }

  private int usualCounts() {
    // An analogue photometer's errors come from the scatter, which one count does not have.
    int fewest = telescope.photometer().amplifier().isPresent() ? 2 : 1;
    return Math.max(fewest, telescope.context.scope().integrations());
  }

  /** Shows the listener the reading and its flags once it is stored, even if it was cut short. */
  void read(Subject subject, BiConsumer<Exposure, Set<String>> listener) {
    telescope.progress.enter(
        RunState.Phase.COUNTING, "counting", RoundOrder.object(programme, subject.role).name());
    for (int gain : gains.choose(subject.role, subject.filter, subject.brightness)) {
      for (int next = gain; !read(subject, next, listener); ) {
        next = gains.below(next).orElseThrow();
        gains.lower(subject.filter, next);
      }
    }
  }

  /** False if it overflowed, and is to be taken again at a lower gain. */
  private boolean read(Subject subject, int gain, BiConsumer<Exposure, Set<String>> listener) {
    Set<String> flags = new TreeSet<>(subject.flags);
    Instant clockOrigin = telescope.clock.origin();
    boolean doubtful = telescope.clockIsDoubtful();
    // Whatever cuts the reading short may change these before it is stored.
    double volts = telescope.supply.pmt().isPresent() ? telescope.supply.volts() : Double.NaN;
    IcrsPosition pointing = telescope.hasMount() ? telescope.pointing() : null;
    List<Count> counts = new ArrayList<>();
    List<Count> rejected = new ArrayList<>();
    try {
      do {
        counts.add(telescope.countTracking(integration, gain));
        doubtful |= telescope.clockIsDoubtful() || telescope.clock.hasJumpedSince(clockOrigin);
      } while (!needsLowerGain(counts)
          && (!isEnough(subject, counts) || rejectSpike(subject, counts, rejected)));
    } finally {
      // The integrations that were finished before a pause are as good as any.
      if (!counts.isEmpty()) {
        if (doubtful) {
          flags.add(Flags.DOUBTFUL_TIME);
        }
        Exposure exposure = exposure(subject, counts);
        judge(subject, exposure, flags);
        Reading reading = reading(subject, volts, pointing, counts, flags);
        store(
            reading,
            new RunEvent.Stored(
                telescope.now(),
                programme.name(),
                reading.object().name(),
                subject.filter,
                exposure.rate(),
                exposure.seconds(),
                List.copyOf(flags)));
        if (!rejected.isEmpty()) {
          // Raw counts are the record, so a spike is kept as a flagged reading of its own.
          Set<String> spoilt = new TreeSet<>(flags);
          spoilt.add(Flags.SPIKE);
          Reading spike = reading(subject, volts, pointing, rejected, spoilt);
          pendingWrites.write(() -> recorder.record(spike));
        }
        gains.used(subject.role, subject.filter, gain);
        countSpikes(!rejected.isEmpty() && flags.isEmpty());
        listener.accept(exposure, flags);
      }
    }
    telescope.check();
    return !needsLowerGain(counts);
  }

  private boolean needsLowerGain(List<Count> counts) {
    Count last = counts.get(counts.size() - 1);
    return last.overflow() && gains.below(last.gain()).isPresent();
  }

  private boolean isEnough(Subject subject, List<Count> counts) {
    Double precision = programme.precision();
    if (precision == null || subject.flags.contains(STAR_LOST)) {
      return counts.size() >= usualCounts();
    }
    Exposure exposure = exposure(subject, counts).twinkling(cloudFilter.learntScintillation());
    // The sky's error goes into every star, and matters most to the fainter of the pair.
    double signal =
        subject.role == Role.SKY
            ? Math.min(
                subject.brightness.expected(Role.VARIABLE),
                subject.brightness.expected(Role.COMPARISON))
            : exposure.net();
    return exposure.seconds() >= LONGEST_READING_SECONDS
        || (counts.size() > 1 && 1.0857 * exposure.noise() <= precision * signal);
  }

  /**
   * True if an integration was set aside, so that another is needed. A second one in a reading is
   * left to count as cloud.
   */
  private boolean rejectSpike(Subject subject, List<Count> counts, List<Count> rejected) {
    Count spike =
        rejected.isEmpty() && !subject.flags.contains(Flags.BLEND)
            ? cloudFilter.spike(subject.role, exposure(subject, counts)).orElse(null)
            : null;
    if (spike == null) {
      return false;
    }
    counts.remove(spike);
    rejected.add(spike);
    return true;
  }

  private Exposure exposure(Subject subject, List<Count> counts) {
    double airmass = telescope.airmass();
    Exposure exposure =
        Exposure.of(List.copyOf(counts), subject.brightness.sky(), airmass, telescope);
    return subject.role == Role.SKY ? exposure.against(exposure.rate()) : exposure;
  }

  private void judge(Subject subject, Exposure exposure, Set<String> flags) {
    if (exposure.counts().stream().anyMatch(Count::overflow)) {
      flags.add(Flags.OVERFLOW);
    }
    if (!flags.contains(STAR_LOST) && !needsLowerGain(exposure.counts())) {
      // A neighbour on the edge of the pinhole would pass for cloud.
      if (!flags.contains(Flags.BLEND)
          && cloudFilter.wavers(subject.role, subject.filter, exposure)) {
        flags.add(Flags.CLOUD);
      }
      subject.brightness.learn(subject.role, exposure.rate());
    }
  }

  private void countSpikes(boolean spike) {
    readings++;
    spikes += spike ? 1 : 0;
    if (!toldOfSpikes && spikes >= MANY_SPIKES && spikes > MANY_SPIKES_IN_A_READING * readings) {
      toldOfSpikes = true;
      telescope
          .context
          .events()
          .warn(
              spikes
                  + " of "
                  + readings
                  + " readings have had a spike, which was left out; look for electrical interference, such as a thermostat or a relay");
    }
  }

  private Reading reading(
      Subject subject,
      double volts,
      @Nullable IcrsPosition pointing,
      List<Count> counts,
      Set<String> flags) {
    FieldObject object = RoundOrder.object(programme, subject.role);
    return new Reading(
        subject.role,
        ObservedStar.of(
            object.name(),
            subject.position,
            Objects.requireNonNullElse(object.magnitude(), Double.NaN),
            Objects.requireNonNullElse(object.colour(), Double.NaN)),
        subject.filter,
        volts,
        pointing,
        counts.stream()
            .map(count -> new Integration(count.start(), count.time(), count.pulses()))
            .toList(),
        flags,
        subject.place,
        counts.get(0).gain());
  }

  private void store(Reading reading, RunEvent stored) {
    pendingWrites.write(
        () -> {
          recorder.record(reading);
          telescope.context.events().publish(stored);
        });
  }
}
