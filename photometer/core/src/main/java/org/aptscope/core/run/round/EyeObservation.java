package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.acquisition.RoundOrder;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/**
 * One programme's rounds, with the observer centring each object. A round outlasts a pause, as it
 * is half an hour of someone's work.
 */
public final class EyeObservation implements ObservingMethod {
  private static final double CENTRING_SECONDS = 30;
  // Stars that are read further apart than this are no longer compared under the same sky.
  private static final double LONGEST_GAP_SECONDS = 15 * 60;
  private static final int NO_VISIT = -1;
  // The comparison and the sky come first, since the other stars are checked against them.
  private static final List<Role> CLASSIC =
      List.of(Role.COMPARISON, Role.SKY, Role.VARIABLE, Role.CHECK);

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final List<String> filters;
  private final List<Role> order;
  private final EyeRecord record;
  private final EyePointing pointing;
  private final EyePrompts prompts;
  private @Nullable EyeRound round;
  // Those since the last prompt that was answered, which the observer can still repeat or reject.
  private final List<EyeReading> latest = new ArrayList<>();
  private @Nullable Role centredOn;
  private int centredVisit = NO_VISIT;
  private boolean knowsFilter;

  public EyeObservation(
      BlockingTelescope telescope,
      PendingWrites pendingWrites,
      Recorder recorder,
      Programme programme,
      @Nullable Ephemeris ephemeris,
      List<String> filters) {
    this.telescope = telescope;
    this.programme = programme;
    this.filters = filters;
    order =
        programme.sequence() == Programme.Sequence.AAVSO
            ? RoundOrder.of(programme, Strategy.CLASSIC, telescope)
            : CLASSIC;
    record = new EyeRecord(telescope, pendingWrites, recorder, programme);
    double roundSeconds =
        order.size() * (CENTRING_SECONDS + filters.size() * record.usualSeconds());
    pointing =
        telescope.hasMount()
            ? new GotoPointing(telescope, programme, ephemeris, order.get(0), roundSeconds)
            : new HandPointing(telescope, programme);
    prompts =
        new EyePrompts(
            programme, order.size() * filters.size(), telescope.photometer().flipMirror());
  }

  @Override
  public boolean hasReadAnything() {
    return record.hasReadAnything();
  }

  @Override
  public void disturbed() {
    pointing.disturbed();
    centredOn = null;
    centredVisit = NO_VISIT;
    knowsFilter = false;
  }

  @Override
  public boolean getReady(Predicate<Duration> endsWithin) {
    return pointing.getReady(endsWithin);
  }

  @Override
  public void check() {
    pointing.check();
  }

  @Override
  public boolean round() {
    if (round == null) {
      round = new EyeRound(order, filters, telescope.wheel.filter(), record::setRejected);
    }
    pointing.beginRound();
    try {
      boolean whole = observe(round);
      closeRound();
      return whole;
    } catch (FieldApproach.SideEnded e) {
      telescope.supply.powerDown();
      disturbed();
      return false;
    } finally {
      pointing.endRound();
    }
  }

  @Override
  public void closeRound() {
    if (round != null) {
      record.endRound(round.kept());
    }
    round = null;
    latest.clear();
    centredVisit = NO_VISIT;
  }

  private boolean observe(EyeRound open) {
    while (!isStale(open)) {
      EyeRound.Step step = open.next().orElse(null);
      if (step == null) {
        if (latest.isEmpty() || isReady(open, prompts.finish(latest))) {
          return true;
        }
      } else if (prepare(open, step)) {
        read(open, step);
      }
    }
    if (open.next().isPresent()) {
      telescope
          .context
          .events()
          .warn("nothing has been read for a quarter of an hour, so the round begins again");
    }
    return open.next().isEmpty();
  }

  private boolean isStale(EyeRound open) {
    return open.hasBegun() && record.secondsSinceReading() > LONGEST_GAP_SECONDS;
  }

  /**
   * True if the step can be read at once. Otherwise it has asked, and the step may now be another.
   */
  private boolean prepare(EyeRound open, EyeRound.Step step) {
    if (step.visit() != centredVisit) {
      return centre(open, step);
    }
    if (!telescope.wheel.hasHandWheel()) {
      telescope.wheel.select(step.filter());
      return true;
    }
    telescope.wheel.beginSelecting(step.filter());
    return isReady(open, prompts.changeFilter(step, latest));
  }

  private boolean centre(EyeRound open, EyeRound.Step step) {
    List<String> notes = pointing.approach(step.role());
    boolean changes = telescope.wheel.beginSelecting(step.filter());
    boolean byHand = telescope.wheel.hasHandWheel() && (changes || !knowsFilter);
    telescope.viewThroughEyepiece();
    if (!isReady(open, prompts.centre(step, centredOn, byHand, notes, latest))) {
      return false;
    }
    centredOn = step.role();
    if (!pointing.centred(step.role())) {
      return false;
    }
    centredVisit = step.visit();
    telescope.wheel.select(step.filter());
    return true;
  }

  /** Asks, and deals with any answer but that it is done. */
  private boolean isReady(EyeRound open, Prompt prompt) {
    Prompt.Answer answer = ask(open, prompt).orElse(null);
    if (answer == null) {
      return false;
    }
    if (answer == Prompt.Answer.READY && prompt.filter() != null) {
      telescope.execute(new WheelCommand.Confirm());
      knowsFilter = true;
    } else if (answer != Prompt.Answer.READY) {
      open.reject(latest);
      tell(answer, latest);
      if (answer == Prompt.Answer.REPEAT) {
        open.goBackTo(latest.get(0).step());
      }
      centredVisit = NO_VISIT;
    }
    latest.clear();
    return answer == Prompt.Answer.READY;
  }

  private Optional<Prompt.Answer> ask(EyeRound open, Prompt prompt) {
    double asked = telescope.seconds();
    BooleanSupplier absent = () -> pointing.givesUpAfter(telescope.seconds() - asked);
    // The handbox and 'filter --confirm' answer a prompt for nothing but a filter.
    BooleanSupplier confirmed =
        () -> prompt.kind() == Prompt.Kind.FILTER && !telescope.wheel.awaitsHand();
    Optional<Prompt.Answer> answer =
        telescope.ask(
            prompt, () -> isStale(open) || absent.getAsBoolean() || confirmed.getAsBoolean());
    if (answer.isEmpty() && absent.getAsBoolean()) {
      telescope
          .context
          .events()
          .warn("voltage off: nobody answers, and the telescope may point anywhere");
      disturbed();
    } else if (answer.isEmpty() && confirmed.getAsBoolean()) {
      return Optional.of(Prompt.Answer.READY);
    }
    return answer;
  }

  private void read(EyeRound open, EyeRound.Step step) {
    List<EyeReading> before = record.recentAnd(open.kept());
    EyeReading reading = record.take(step, before);
    open.add(reading);
    latest.add(reading);
    boolean hasMirror = prompts.mirror() != Photometer.FlipMirror.NONE;
    new ReadingCheck(programme, before, reading, telescope.wheel.hasHandWheel(), hasMirror)
        .finding()
        .ifPresentOrElse(
            finding -> settle(open, reading, finding), () -> pointing.confirmed(step.role()));
  }

  private void settle(EyeRound open, EyeReading reading, ReadingCheck.Finding finding) {
    int firstVisit = reading.step().visit() - finding.visits() + 1;
    List<EyeReading> doubted =
        open.kept().stream()
            .filter(each -> each.equals(reading) || each.step().visit() >= firstVisit)
            .toList();
    // They are rejected and due again until the observer says otherwise, so that a pause, the end
    // of the run or a crash cannot leave them in the data.
    open.reject(doubted);
    open.goBackTo(doubted.get(0).step());
    latest.clear();
    centredVisit = NO_VISIT;
    knowsFilter = false;
    telescope.context.events().warn(finding.why());
    Prompt.Answer answer = ask(open, prompts.doubt(finding, doubted)).orElse(Prompt.Answer.REPEAT);
    if (answer != Prompt.Answer.REPEAT) {
      open.goPast(reading.step());
    }
    if (answer == Prompt.Answer.KEEP) {
      open.restore(doubted);
      if (open.kept().containsAll(finding.contradicted())) {
        open.reject(finding.contradicted());
      } else {
        record.rejectLastRound();
      }
    }
    tell(answer, doubted);
  }

  private void tell(Prompt.Answer answer, List<EyeReading> readings) {
    telescope
        .context
        .events()
        .info(
            (answer == Prompt.Answer.KEEP ? "kept: " : "rejected: ") + prompts.describe(readings));
  }
}
