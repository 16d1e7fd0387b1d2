package org.aptscope.drivers.indi;

import static org.aptscope.drivers.indi.TelescopeProperties.ABORT;
import static org.aptscope.drivers.indi.TelescopeProperties.COORDINATES;
import static org.aptscope.drivers.indi.TelescopeProperties.ON_COORD_SET;
import static org.aptscope.drivers.indi.TelescopeProperties.PARK;

import java.io.IOException;
import java.util.Locale;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.indi.IndiClient.Answer;
import org.aptscope.drivers.indi.IndiMotionWatch.Verdict;
import org.aptscope.drivers.indi.IndiVector.State;
import org.jspecify.annotations.Nullable;

/** An INDI mount's gotos, syncs, parking and stops, and how each of them went. */
final class IndiSlews {
  /**
   * The latest goto or park.
   *
   * @param target null for parking
   */
  private record Order(Answer answer, ApparentPosition start, @Nullable ApparentPosition target) {}

  private static final double MODEL_ARCSECONDS = 300;

  private final Context context;
  private final IndiClient client;
  private final TelescopeProperties properties;
  private final IndiTracking tracking;
  private final IndiMotionWatch watch;
  private @Nullable Order order;
  private boolean stalled;
  private boolean moving;

  IndiSlews(
      Context context,
      IndiClient client,
      TelescopeProperties properties,
      IndiTracking tracking,
      Clock clock) {
    this.context = context;
    this.client = client;
    this.properties = properties;
    this.tracking = tracking;
    watch = new IndiMotionWatch(clock);
  }

  private ApparentPosition place() throws IOException {
    return properties.place(client.get(COORDINATES));
  }

  private boolean isBusy() {
    return properties.isBusy(COORDINATES) || properties.isBusy(PARK);
  }

  /** Whether the driver would take a change of tracking as the end of a slew, or ignore it. */
  boolean locksTracking() {
    return moving && (order != null || isBusy());
  }

  /**
   * Called with each reading; gives whether the mount is moving.
   *
   * @param jogged whether another client is jogging it
   */
  boolean follow(IndiVector coordinates, boolean jogged) throws IOException {
    boolean busy = coordinates.state() == State.BUSY || properties.isBusy(PARK) || jogged;
    Verdict verdict = watch.judge(properties.place(coordinates), busy, properties.lag());
    moving = verdict != Verdict.AT_REST;
    if (verdict == Verdict.STALLED && order != null) {
      context
          .events()
          .warn("the mount's driver does not say that its move has ended, so aptscope ends it");
      stalled = true;
      // A driver that believes that it is slewing refuses pulses.
      sendAbort();
      tracking.hold();
    }
    return moving;
  }

  /** Another client may have left the switch on SYNC, so it is set every time. */
  private Answer writeCoordinates(String action, ApparentPosition place) throws IOException {
    if (properties.isParked()) {
      throw new Refused(Refusal.PARKED, "it is parked; unpark it first");
    }
    Answer chosen = client.choose(ON_COORD_SET, action);
    if (!chosen.vector().isOn(action)) {
      throw chosen.refusal("its driver has not taken ON_COORD_SET, which tells a goto from a sync");
    }
    return client.setNumbers(COORDINATES, properties.coordinates(place));
  }

  void goTo(ApparentPosition target) throws IOException {
    ApparentPosition start = place();
    begin(new Order(writeCoordinates(properties.gotoSwitch(), target), start, target));
  }

  void park() throws IOException {
    if (!properties.isParked()) {
      ApparentPosition start = place();
      begin(new Order(client.choose(PARK, "PARK"), start, null));
    }
  }

  private void begin(Order given) {
    Answer answer = given.answer;
    if (answer.was(State.ALERT) && !answer.was(State.BUSY)) {
      throw answer.refusal("its driver refused it; look at the mount's own limits");
    }
    order = given;
    stalled = false;
    moving = true;
    tracking.release();
    watch.ordered(given.target, answer.was(State.BUSY));
  }

  /** Refuses if the move that has just ended has failed. */
  void checkArrival() throws IOException {
    Order ended = order;
    order = null;
    if (ended == null) {
      return;
    }
    IndiVector now = client.get(ended.answer.vector().name());
    boolean alerted = now.wasSince(State.ALERT, ended.answer.serial());
    if (ended.target == null) {
      if (!properties.isParked() && (alerted || stalled)) {
        throw ended.answer.refusal("its driver does not say that it has parked; look at the mount");
      }
      return;
    }
    double miss = place().separation(ended.target).arcseconds();
    if (miss < IndiMotionWatch.THERE_ARCSECONDS) {
      return;
    }
    String where = String.format(Locale.ROOT, " %.1f arcminutes from the target", miss / 60);
    if (alerted || (stalled && miss >= MODEL_ARCSECONDS)) {
      throw ended.answer.refusal("its driver gave up" + where);
    }
    // A mount with a pointing model may end a little off each time, which is no failure.
    boolean excused = now.wasSince(State.BUSY, ended.answer.serial()) && miss < MODEL_ARCSECONDS;
    if (!excused && miss > 0.9 * ended.start.separation(ended.target).arcseconds()) {
      throw ended.answer.refusal(
          "its driver has left it" + where + "; look at its own limits and hand control");
    }
  }

  void sync(ApparentPosition place) throws IOException {
    Answer answer = writeCoordinates("SYNC", place);
    // Other clients' gotos would become syncs.
    client.choose(ON_COORD_SET, properties.gotoSwitch());
    client.await(() -> answer.was(State.ALERT) || isAt(place), properties.lag());
    if (answer.was(State.ALERT) || !isAt(place)) {
      throw answer.refusal("its position has not changed to match; align it by its own means");
    }
  }

  private boolean isAt(ApparentPosition place) {
    try {
      return place().separation(place).arcseconds()
          < IndiMotionWatch.THERE_ARCSECONDS
              + Sky.SIDEREAL_RATE.arcseconds() * properties.lag().toMillis() / 1e3;
    } catch (IOException e) {
      // The next reading reports it.
      return false;
    }
  }

  /** Ends any motion, and leaves tracking as it was. */
  void abort() throws IOException {
    boolean wasMoving = moving || isBusy();
    order = null;
    tracking.hold();
    Answer answer = sendAbort();
    if (wasMoving) {
      // Drivers say Idle at once, while the mount is still braking.
      moving = true;
      watch.ordered(null, isBusy());
    }
    if (answer.was(State.ALERT) && !properties.isParked()) {
      throw answer.refusal("its driver refused it; stop the mount by hand");
    }
    tracking.follow(locksTracking());
  }

  private Answer sendAbort() throws IOException {
    return client.choose(
        ABORT, client.get(ABORT).elements().keySet().stream().findFirst().orElse("ABORT"));
  }

  void unpark() throws IOException {
    Answer answer = client.choose(PARK, "UNPARK");
    if (answer.was(State.ALERT) || (properties.isParked() && !answer.complaints().isEmpty())) {
      throw answer.refusal("its driver refused it");
    }
  }

  /** The serial numbers of a former connection mean nothing in the next. */
  void forget() {
    order = null;
  }
}
