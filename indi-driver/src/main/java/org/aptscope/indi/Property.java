package org.aptscope.indi;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aptscope.core.Observatory;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.jspecify.annotations.Nullable;

/** One row of a device's table, and what clients were last told of it. For the event loop. */
final class Property {
  static final String MAIN = "Main Control";

  private static final long STATUS_ALERT_NANOS = Duration.ofSeconds(3).toNanos();

  private Shape shape;
  private Function<Snapshot, Reading> reader = now -> Reading.of(State.IDLE);
  private Function<Request, CompletableFuture<Answer>> writer = request -> Answer.plain();
  private String whyReadOnly = "it is read-only";
  private long quietNanos = Duration.ofMillis(200).toNanos();
  private boolean status;
  private boolean alwaysObeyed;

  private @Nullable Reading told;
  private long toldAt;
  private int writesUnderWay;
  private @Nullable State underAlert;
  private long alertedAt;

  Property(Shape.Kind kind, String name, String label, String group, List<Member> members) {
    shape = new Shape(kind, name, label, group, false, members);
  }

  static Property numbers(String name, String label, String group, Member... members) {
    return new Property(Shape.Kind.NUMBER, name, label, group, List.of(members));
  }

  static Property texts(String name, String label, String group, Member... members) {
    return new Property(Shape.Kind.TEXT, name, label, group, List.of(members));
  }

  static Property oneOf(String name, String label, String group, Member... members) {
    return new Property(Shape.Kind.ONE_OF_MANY, name, label, group, List.of(members));
  }

  static Property buttons(String name, String label, String group, Member... members) {
    return new Property(Shape.Kind.AT_MOST_ONE, name, label, group, List.of(members));
  }

  Property shows(Function<Snapshot, Reading> reading) {
    reader = reading;
    return this;
  }

  Property takes(Function<Request, CompletableFuture<Answer>> writing) {
    shape = shape.asWritable();
    writer = writing;
    return this;
  }

  Property readOnlyBecause(String why) {
    whyReadOnly = why;
    return this;
  }

  /** The least time between updates that change only values. */
  Property atMostEvery(Duration time) {
    quietNanos = time.toNanos();
    return this;
  }

  /** KStars takes the mount's status from this one, so a refusal's Alert must not stay on it. */
  Property carryingStatus() {
    status = true;
    return this;
  }

  /** Obeyed even while the device is disconnected. */
  Property alwaysObeyed() {
    alwaysObeyed = true;
    return this;
  }

  boolean isAlwaysObeyed() {
    return alwaysObeyed;
  }

  Shape shape() {
    return shape;
  }

  /** A refusal's Alert stays until the next write or change of state, for scripts to find. */
  Reading read(Snapshot now) {
    Reading reading = reader.apply(now);
    if (underAlert != reading.state()
        || (status && System.nanoTime() - alertedAt > STATUS_ALERT_NANOS)) {
      underAlert = null;
    }
    return underAlert == null ? reading : reading.in(State.ALERT);
  }

  /** Whether clients should be told of this reading; {@code urgent} ends the quiet time. */
  boolean isNews(Reading reading, boolean urgent) {
    if (told == null || reading.state() != told.state()) {
      return true;
    }
    // An update sent just after a write, in the old state, would pass for its answer.
    return !reading.equals(told)
        && (urgent
            || shape.kind().rule != null
            || (writesUnderWay == 0 && System.nanoTime() - toldAt >= quietNanos));
  }

  void told(Reading reading) {
    told = reading;
    toldAt = System.nanoTime();
  }

  /** Starts a write, which {@link #answered} must end. */
  CompletableFuture<Answer> write(Observatory observatory, Session client, Message message) {
    writesUnderWay++;
    try {
      if (!shape.writable()) {
        throw new Refused(Refusal.NOT_ALLOWED, shape.name() + ": " + whyReadOnly);
      }
      Reading present = reader.apply(observatory.snapshot());
      return writer.apply(new Request(observatory, client, shape, present, message));
    } catch (Refused e) {
      observatory.context().events().warn(client.caller() + ": refused: " + e.getMessage());
      return CompletableFuture.completedFuture(Answer.alert(e.getMessage()));
    }
  }

  /** What the reply to a write shows. */
  Reading answered(Answer answer, Snapshot now) {
    writesUnderWay--;
    Reading reading = reader.apply(now);
    underAlert = answer.state() == State.ALERT ? reading.state() : null;
    alertedAt = System.nanoTime();
    return answer.state() == null ? reading : reading.in(answer.state());
  }
}
