package org.aptscope.indi;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aptscope.core.Observatory;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.wire.indi.IndiMessage;
import org.jspecify.annotations.Nullable;

/** One property of a device, and the value that was last sent to clients. For the event loop. */
final class IndiProperty {
  static final String MAIN = "Main Control";
  static final String OPTIONS = "Options";

  private static final long STATUS_ALERT_NANOS = Duration.ofSeconds(3).toNanos();

  private PropertyDefinition shape;
  private Function<Snapshot, PropertyValue> reader = now -> PropertyValue.of(PropertyState.IDLE);
  private Function<PropertyWrite, CompletableFuture<WriteResult>> writer =
      request -> WriteResult.plain();
  private String whyReadOnly = "it is read-only";
  private long quietNanos = Duration.ofMillis(200).toNanos();
  private boolean status;
  private boolean alwaysObeyed;

  private @Nullable PropertyValue lastSent;
  private long lastSentAt;
  private int writesUnderWay;
  private @Nullable PropertyState underAlert;
  private long alertedAt;

  IndiProperty(
      PropertyDefinition.Kind kind,
      String name,
      String label,
      String group,
      List<PropertyMember> members) {
    shape = new PropertyDefinition(kind, name, label, group, false, members);
  }

  static IndiProperty numbers(String name, String label, String group, PropertyMember... members) {
    return new IndiProperty(PropertyDefinition.Kind.NUMBER, name, label, group, List.of(members));
  }

  static IndiProperty texts(String name, String label, String group, PropertyMember... members) {
    return new IndiProperty(PropertyDefinition.Kind.TEXT, name, label, group, List.of(members));
  }

  static IndiProperty oneOf(String name, String label, String group, PropertyMember... members) {
    return new IndiProperty(
        PropertyDefinition.Kind.ONE_OF_MANY, name, label, group, List.of(members));
  }

  static IndiProperty buttons(String name, String label, String group, PropertyMember... members) {
    return new IndiProperty(
        PropertyDefinition.Kind.AT_MOST_ONE, name, label, group, List.of(members));
  }

  IndiProperty shows(Function<Snapshot, PropertyValue> reading) {
    reader = reading;
    return this;
  }

  IndiProperty takes(Function<PropertyWrite, CompletableFuture<WriteResult>> writing) {
    shape = shape.asWritable();
    writer = writing;
    return this;
  }

  IndiProperty readOnlyBecause(String why) {
    whyReadOnly = why;
    return this;
  }

  /** The least time between updates that change only values. */
  IndiProperty atMostEvery(Duration time) {
    quietNanos = time.toNanos();
    return this;
  }

  /** KStars takes the mount's status from this one, so a refusal's Alert must not stay on it. */
  IndiProperty carryingStatus() {
    status = true;
    return this;
  }

  /** Obeyed even while the device is disconnected. */
  IndiProperty alwaysObeyed() {
    alwaysObeyed = true;
    return this;
  }

  boolean isAlwaysObeyed() {
    return alwaysObeyed;
  }

  PropertyDefinition shape() {
    return shape;
  }

  /** A refusal's Alert stays until the next write or change of state, for scripts to find. */
  PropertyValue read(Snapshot now) {
    PropertyValue reading = reader.apply(now);
    if (underAlert != reading.state()
        || (status && System.nanoTime() - alertedAt > STATUS_ALERT_NANOS)) {
      underAlert = null;
    }
    return underAlert == null ? reading : reading.in(PropertyState.ALERT);
  }

  /**
   * Whether this value should be sent to clients; {@code urgent} ignores the least time between
   * updates.
   */
  boolean shouldSend(PropertyValue reading, boolean urgent) {
    if (lastSent == null || reading.state() != lastSent.state()) {
      return true;
    }
    // A client would take an update that follows its write, but shows the old state, for the
    // answer.
    return !reading.equals(lastSent)
        && (urgent
            || shape.kind().rule != null
            || (writesUnderWay == 0 && System.nanoTime() - lastSentAt >= quietNanos));
  }

  void markSent(PropertyValue reading) {
    lastSent = reading;
    lastSentAt = System.nanoTime();
  }

  /** Starts a write, which {@link #answered} must end. */
  CompletableFuture<WriteResult> write(
      Observatory observatory, IndiSession client, IndiMessage message) {
    writesUnderWay++;
    try {
      if (!shape.writable()) {
        throw new Refused(Refusal.NOT_ALLOWED, shape.name() + ": " + whyReadOnly);
      }
      PropertyValue present = reader.apply(observatory.snapshot());
      return writer.apply(new PropertyWrite(observatory, client, shape, present, message));
    } catch (Refused e) {
      observatory.context().events().warn(client.caller() + ": refused: " + e.getMessage());
      return CompletableFuture.completedFuture(WriteResult.alert(e.getMessage()));
    }
  }

  /** What the reply to a write shows. */
  PropertyValue answered(WriteResult answer, Snapshot now) {
    writesUnderWay--;
    PropertyValue reading = reader.apply(now);
    underAlert = answer.state() == PropertyState.ALERT ? reading.state() : null;
    alertedAt = System.nanoTime();
    return answer.state() == null ? reading : reading.in(answer.state());
  }
}
