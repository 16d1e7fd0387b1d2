package org.aptscope.core.control;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Caller;
import org.aptscope.core.Clients;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Waiter;
import org.aptscope.core.control.JobQueue.Intake;
import org.aptscope.core.control.JobQueue.Job;
import org.aptscope.core.device.Devices;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.handbox.HandboxDriver;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.pmt.Pmt;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.lifecycle.Runner;
import org.aptscope.core.run.procedure.Controls;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.procedure.Prompter;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The owner of the hardware. One thread calls {@link #run} (or, on simulated time, {@link
 * #runUntil}); every other thread uses it as an {@link Observatory}.
 */
public final class ControlLoop implements Observatory, AutoCloseable {

  private static final Duration FOR_EVER = Duration.ofDays(100 * 365);
  private static final Duration LONGEST_BRAKING = Duration.ofSeconds(5);
  private static final Caller SELF = new Caller(Caller.Protocol.AUTOMATIC, "the shutdown");
  private static final Outcome CLOSED =
      new Outcome.Denied(Refusal.NOT_CONNECTED, Waiter.Closing.WHY);

  private final Context context;
  private final Clock clock;
  private final Clients clients;
  private final Equipment equipment;
  private final CommandTable handlers = new CommandTable();
  private final PollFailures failures;
  private final WeatherReading weather;
  private final @Nullable RoofReading roofReading;
  private final @Nullable RoofControl roof;
  private final Interlocks interlocks;
  private final Runner runner;
  private final Arbiter arbiter;
  private final SafetyShutdown safetyShutdown;
  private final AlarmAnswer alarmAnswer = new AlarmAnswer();
  private final List<Polled> polled;
  private final long pollNanos;
  private final JobQueue queue = new JobQueue();
  private final Semaphore wake = new Semaphore(0);
  private final List<Runnable> afterPublishing = new ArrayList<>();

  private Equipment.Readings readings;
  private volatile Snapshot snapshot;

  private boolean closed;
  private boolean failed;

  /** {@code background} plans and reduces, which would keep a stop waiting on the owner thread. */
  public ControlLoop(Context context, Devices devices, Executor background) {
    this.context = context;
    clock = context.clock();
    clients = new Clients(clock);
    pollNanos = Duration.ofMillis(context.settings().get(CoreSettings.POLL)).toNanos();
    equipment = Equipment.of(context, devices);
    failures = new PollFailures(context);
    weather = new WeatherReading(context, devices.safetyMonitor());
    Enclosure enclosure = devices.enclosure();
    roofReading = enclosure == null ? null : new RoofReading(clock, enclosure);
    roof =
        enclosure == null
            ? null
            : new RoofControl(
                context,
                equipment,
                enclosure,
                Objects.requireNonNull(roofReading),
                new RoofSurroundings());
    interlocks = new Interlocks(context, equipment, failures, weather, roofReading);
    runner =
        new Runner(
            new Instruments(
                context, equipment, new RunControls(), this::await, new Prompter(context)),
            work ->
                background.execute(
                    () -> {
                      work.run();
                      wake.release();
                    }));
    arbiter = new Arbiter(context, equipment, interlocks, runner, roof, handlers);
    safetyShutdown =
        new SafetyShutdown(
            context, equipment, interlocks, arbiter, () -> roof != null && roof.shelters());
    equipment.addHandlers(handlers);
    runner.addHandlers(handlers);
    interlocks.addHandlers(handlers);
    Reconfigurer reconfigurer = new Reconfigurer(context, equipment, runner, arbiter::lockHolder);
    reconfigurer.addHandlers(handlers);
    addOwnHandlers();
    polled = equipment.polled();
    polled.addAll(List.of(runner, reconfigurer, arbiter, interlocks, safetyShutdown));
    if (roof == null) {
      handlers.absent(RoofCommand.class, Refused.noRoof());
    } else {
      roof.addHandlers(handlers);
      polled.add(roof);
    }
    readSurroundings();
    readings = equipment.readings();
    snapshot = capture(readings);
  }

  /** One thread for {@code background}, which exists only while it has work. */
  public static Executor backgroundThread() {
    return new ThreadPoolExecutor(
        0,
        1,
        10,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        work -> {
          Thread thread = new Thread(work, "plans and reports");
          thread.setDaemon(true);
          return thread;
        });
  }

  private void addOwnHandlers() {
    handlers.on(ObservatoryCommand.SetSite.class, (caller, set) -> context.moveTo(set.site()));
    handlers.on(
        ObservatoryCommand.ConfirmClock.class,
        (caller, confirm) -> equipment.clockWatch().confirm());
    handlers.answering(
        ObservatoryCommand.AnswerAlarm.class,
        (caller, answer) ->
            CompletableFuture.completedFuture(alarmAnswer.answer(snapshot.alarm())));
    handlers.on(ObservatoryCommand.Shutdown.class, (caller, shutdown) -> requestClose());
    handlers.answering(
        ObservatoryCommand.Send.class,
        (caller, send) ->
            CompletableFuture.completedFuture(
                Outcome.done(
                    Refused.ifAbsent(
                            equipment.devices().controller(), "board that takes raw commands")
                        .sendRaw(send.frame()))));
  }

  /** Whether a command of this type has a handler. */
  public boolean handles(Class<?> command) {
    return handlers.handles(command);
  }

  /** Adds the handbox. Call it before the owner thread starts. */
  public Handbox attachHandbox(HandboxDriver driver) throws IOException {
    Handbox handbox = new Handbox(this, wake::release, driver);
    polled.add(handbox);
    return handbox;
  }

  @Override
  public Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public Clients clients() {
    return clients;
  }

  @Override
  public Context context() {
    return context;
  }

  @Override
  public CompletableFuture<Outcome> submit(Caller caller, Command command) {
    CompletableFuture<Outcome> answer = new CompletableFuture<>();
    Runnable work =
        () ->
            arbiter
                .request(caller, command)
                .thenAccept(outcome -> afterPublishing.add(() -> answer.complete(outcome)));
    if (!enqueue(new Job(work, () -> answer.complete(CLOSED)), command.makesSafe())) {
      answer.complete(
          queue.isClosing()
              ? CLOSED
              : new Outcome.Denied(Refusal.FAILED, "too many commands are waiting"));
    }
    return answer;
  }

  @Override
  public CompletableFuture<SlewPlan> plan(MountTarget target, @Nullable PierSide side) {
    CompletableFuture<SlewPlan> answer = new CompletableFuture<>();
    Runnable abandon =
        () ->
            answer.completeExceptionally(
                new Refused(Refusal.NOT_CONNECTED, "aptscope is too busy, or shutting down"));
    if (!enqueue(
        new Job(
            () ->
                answer.completeAsync(
                    () -> equipment.requireMount().plan(target, side), Runnable::run),
            abandon),
        false)) {
      abandon.run();
    }
    return answer;
  }

  private boolean enqueue(Job job, boolean urgent) {
    boolean taken = queue.offer(job, urgent);
    wake.release();
    return taken;
  }

  /** Asks the owner thread to finish. Any thread may call it. */
  public void requestClose() {
    queue.beginClosing();
    wake.release();
  }

  /** Owns the hardware until asked to close, then makes it safe. */
  public void run() {
    try {
      failed = true;
      runUntil(() -> false, FOR_EVER);
      failed = false;
    } finally {
      close();
    }
  }

  /**
   * Owns the hardware until the condition holds; false if time ran out or closing was asked for. A
   * run or task that has begun keeps the thread until it ends or pauses.
   */
  public boolean runUntil(BooleanSupplier condition, Duration atMost) {
    long deadline = clock.nanos() + atMost.toNanos();
    try {
      while (await(
          () -> runner.hasWork() || condition.getAsBoolean(),
          Duration.ofNanos(deadline - clock.nanos()))) {
        if (!runner.hasWork()) {
          return true;
        }
        work();
      }
    } catch (Waiter.Closing e) {
      // The caller closes, which is all that is left to do.
    }
    return false;
  }

  private void work() {
    try {
      runner.work();
    } catch (Waiter.Closing e) {
      throw e;
    } catch (RuntimeException e) {
      String why = context.events().internalFault("the run", e);
      runner.interrupt(PauseReason.INTERNAL_FAULT, why);
      equipment.cutVoltage(why);
    }
  }

  private boolean await(BooleanSupplier condition, Duration atMost) {
    long deadline = clock.nanos() + atMost.toNanos();
    while (true) {
      if (queue.isClosing()) {
        throw new Waiter.Closing();
      }
      turn();
      if (condition.getAsBoolean()) {
        return true;
      }
      long left = deadline - clock.nanos();
      if (left <= 0) {
        return false;
      }
      rest(left);
    }
  }

  /** Takes one turn, and begins no run or task. For the owner thread. */
  public void turn() {
    wake.drainPermits();
    // No command may go by a jump of the clock, or a change of weather, that has not been noticed.
    failures.poll(equipment.clockWatch());
    readSurroundings();
    // Commands go next, so that a stop does not wait for a reading of the devices.
    queue.takeAll().forEach(job -> job.work().run());
    polled.forEach(failures::poll);
    // The interlocks themselves may be what has failed.
    failures.any().ifPresent(equipment::cutVoltage);
    publish();
  }

  private void readSurroundings() {
    failures.poll(weather);
    if (roofReading != null) {
      failures.poll(roofReading);
    }
  }

  private void rest(long atMostNanos) {
    long nanos = Math.min(atMostNanos, pollNanos);
    for (Polled part : polled) {
      nanos =
          Math.min(
              nanos, failures.read(part, part::maxPollInterval, Polled.IDLE_INTERVAL).toNanos());
    }
    clock.await(wake, Duration.ofNanos(Math.max(nanos, 1_000_000)));
  }

  private Snapshot capture(Equipment.Readings latest) {
    readings = latest;
    String alarm = roof == null || roof.alarm() == null ? safetyShutdown.alarm() : roof.alarm();
    return new Snapshot(
        clock.now(),
        context.sky().site(),
        equipment.mount().state(),
        equipment.hasMount(),
        latest.photometer(),
        latest.pmt(),
        latest.wheel(),
        roof == null ? null : roof.state(),
        runner.state(),
        latest.problem(),
        weather.unsafe().orElse(null),
        alarm,
        alarmAnswer.covers(alarm),
        equipment.clockWatch().isDoubtful(),
        arbiter.lockHolder());
  }

  private void publish() {
    snapshot = capture(failures.read(arbiter, equipment::readings, readings));
    List<Runnable> answers = List.copyOf(afterPublishing);
    afterPublishing.clear();
    answers.forEach(Runnable::run);
    context.events().publish(new Event.Updated(snapshot));
  }

  /**
   * Closes the roof, cuts the voltage, brings the mount to rest and stores its position. For the
   * owner thread.
   */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    queue.abandonAndTake(roof == null ? Intake.NONE : Intake.URGENT);
    safely(this::closeRoof);
    queue.abandonAndTake(Intake.NONE);
    safely(() -> Optional.ofNullable(equipment.pmt()).ifPresent(Pmt::close));
    safely(this::bringToRest);
    for (int i = polled.size() - 1; i >= 0; i--) {
      safely(polled.get(i)::close);
    }
    safely(() -> runner.finishWriting(!failed));
    safely(this::publish);
    context.events().publish(new Event.Closing(clock.now()));
  }

  /** Each step has its own time limit, and a stop is still obeyed. */
  private void closeRoof() {
    if (roof == null) {
      return;
    }
    runner.close();

    roof.closeForExit();
    long deadline = clock.nanos() + RoofSettings.longestClosing(context.settings()).toNanos();
    while (roof.isClosingWell() && deadline - clock.nanos() > 0) {
      turn();
      rest(pollNanos);
    }
  }

  private void bringToRest() {
    arbiter.execute(SELF, new MountCommand.Stop());
    long deadline = clock.nanos() + LONGEST_BRAKING.toNanos();
    while (equipment.mount().state().isMoving() && deadline - clock.nanos() > 0) {
      clock.sleep(Duration.ofMillis(50));
      Optional.ofNullable(equipment.devices().controller()).ifPresent(failures::poll);
      failures.poll(equipment.mount());
    }
  }

  private void safely(Runnable step) {
    try {
      step.run();
    } catch (Refused e) {
      context.events().warn(e.getMessage());
    } catch (RuntimeException e) {
      context.events().internalFault("shutting down", e);
    }
  }

  private final class RunControls implements Controls {
    @Override
    public void execute(Command command) {
      arbiter.execute(Caller.RUN, command);
    }

    @Override
    public void parkForSafety() {
      arbiter.execute(Caller.SAFETY, new MountCommand.Park());
    }

    @Override
    public void admitRun() {
      arbiter.admitRun();
    }

    @Override
    public Optional<RoofState> roof() {
      return Optional.ofNullable(roof).map(RoofControl::state);
    }
  }

  private final class RoofSurroundings implements RoofControl.Surroundings {
    @Override
    public void executeForSafety(Command command) {
      arbiter.execute(Caller.SAFETY, command);
    }

    @Override
    public Optional<Hazard> hazard() {
      return interlocks.hazard();
    }

    @Override
    public boolean weatherHasBeenBad() {
      return weather.hasBeenBad();
    }

    @Override
    public RunState run() {
      return runner.state();
    }

    @Override
    public boolean isStopped() {
      return arbiter.isStopped();
    }

    @Override
    public boolean isLocked() {
      return arbiter.lockHolder() != null;
    }
  }
}
