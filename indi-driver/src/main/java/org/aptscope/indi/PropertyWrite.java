package org.aptscope.indi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Command;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.wire.indi.IndiMessage;
import org.aptscope.wire.indi.IndiNumbers;

/** One client's write to a property, checked against its shape. Faults are thrown as refusals. */
final class PropertyWrite {
  private final Observatory observatory;
  private final IndiSession client;
  private final PropertyDefinition shape;
  private final List<Object> values;

  /** Members that the message leaves out keep their present values. */
  PropertyWrite(
      Observatory observatory,
      IndiSession client,
      PropertyDefinition shape,
      PropertyValue present,
      IndiMessage message) {
    this.observatory = observatory;
    this.client = client;
    this.shape = shape;
    values = new ArrayList<>(shape.kind().rule == null ? present.values() : List.of());
    List<IndiMessage.Element> given = shape.values(message);
    if (given.isEmpty() || !message.tag.equals("new" + shape.kind().word + "Vector")) {
      throw invalid("it takes one" + shape.kind().word + " elements");
    }
    given.forEach(element -> take(indexOf(element.name), element.value.strip()));
    if (shape.kind().rule != null && values.size() > 1) {
      throw invalid("only one switch may be On");
    }
    if (shape.kind() == PropertyDefinition.Kind.ONE_OF_MANY && values.isEmpty()) {
      throw invalid("say which switch is to be On");
    }
  }

  private int indexOf(String name) {
    List<PropertyMember> members = shape.members();
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i).name().equals(name)) {
        return i;
      }
    }
    throw invalid(
        "its elements are "
            + members.stream().map(PropertyMember::name).toList()
            + ", not "
            + quote(name));
  }

  private void take(int index, String text) {
    PropertyMember member = shape.members().get(index);
    switch (shape.kind()) {
      case TEXT -> values.set(index, text);
      case NUMBER -> values.set(index, inRange(member, text));
      case ONE_OF_MANY, AT_MOST_ONE -> {
        if (text.equalsIgnoreCase("On")) {
          values.add(member.name());
        } else if (!text.equalsIgnoreCase("Off")) {
          throw invalid(member.name() + " is On or Off, not " + quote(text));
        }
      }
    }
  }

  private double inRange(PropertyMember member, String text) {
    double value = IndiNumbers.parse(text).orElse(Double.NaN);
    boolean whole = member.step() == 1;
    if (value >= member.min() && value <= member.max() && (!whole || value == Math.rint(value))) {
      return value;
    }
    throw invalid(
        String.format(
            Locale.ROOT,
            "%s is a %snumber from %s to %s, not %s",
            member.name(),
            whole ? "whole " : "",
            IndiNumbers.format(member.min()),
            IndiNumbers.format(member.max()),
            quote(text)));
  }

  private static String quote(String text) {
    return "\"" + text.substring(0, Math.min(text.length(), 40)) + "\"";
  }

  Refused invalid(String why) {
    return new Refused(Refusal.INVALID_VALUE, shape.name() + ": " + why);
  }

  IndiSession client() {
    return client;
  }

  Snapshot now() {
    return observatory.snapshot();
  }

  double number(int index) {
    return ((Number) values.get(index)).doubleValue();
  }

  String text(int index) {
    return values.get(index).toString();
  }

  /** The switch that was turned On, or an empty text if none was. */
  String chosen() {
    return values.isEmpty() ? "" : text(0);
  }

  /** Submits the commands in turn, as far as the first refusal. */
  CompletableFuture<Outcome> outcome(Command... commands) {
    CompletableFuture<Outcome> chain = CompletableFuture.completedFuture(Outcome.DONE);
    for (Command command : commands) {
      chain =
          chain.thenCompose(
              before ->
                  before instanceof Outcome.Denied
                      ? CompletableFuture.completedFuture(before)
                      : observatory.submit(client.caller(), command));
    }
    return chain;
  }

  CompletableFuture<WriteResult> submit(Command... commands) {
    return outcome(commands).thenApply(outcome -> WriteResult.of(outcome, null));
  }

  /**
   * Answers in the given state even if the work is over already, because clients wait for the
   * change of state.
   */
  CompletableFuture<WriteResult> submit(PropertyState accepted, Command command) {
    return outcome(command).thenApply(outcome -> WriteResult.of(outcome, accepted));
  }
}
