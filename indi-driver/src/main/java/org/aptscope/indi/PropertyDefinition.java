package org.aptscope.indi;

import java.time.Instant;
import java.util.List;
import org.aptscope.wire.indi.IndiMessage;
import org.aptscope.wire.indi.IndiNumbers;
import org.jspecify.annotations.Nullable;

/** The parts of a property that only a new {@code def} message can change. */
record PropertyDefinition(
    Kind kind,
    String name,
    String label,
    String group,
    boolean writable,
    List<PropertyMember> members) {
  /** The type of a vector, with a switch's rule. */
  enum Kind {
    NUMBER("Number", null),
    TEXT("Text", null),
    ONE_OF_MANY("Switch", "OneOfMany"),
    AT_MOST_ONE("Switch", "AtMostOne");

    final String word;
    final @Nullable String rule;

    Kind(String word, @Nullable String rule) {
      this.word = word;
      this.rule = rule;
    }
  }

  PropertyDefinition asWritable() {
    return new PropertyDefinition(kind, name, label, group, true, members);
  }

  IndiMessage definition(String device, PropertyValue reading, Instant time) {
    IndiMessage message = vector("def", device, reading, time);
    message.label = label;
    message.group = group;
    message.perm = writable ? "rw" : "ro";
    message.rule = kind.rule;
    message.timeout = "0";
    for (int i = 0; i < members.size(); i++) {
      PropertyMember member = members.get(i);
      IndiMessage.Element element = element(i, reading);
      element.label = member.label();
      if (kind == Kind.NUMBER) {
        element.format = member.format();
        element.min = IndiNumbers.format(member.min());
        element.max = IndiNumbers.format(member.max());
        element.step = IndiNumbers.format(member.step());
      }
      byKind(message.defNumber, message.defText, message.defSwitch).add(element);
    }
    return message;
  }

  IndiMessage update(String device, PropertyValue reading, Instant time) {
    IndiMessage message = vector("set", device, reading, time);
    for (int i = 0; i < members.size(); i++) {
      values(message).add(element(i, reading));
    }
    return message;
  }

  /** The elements of a {@code set} or {@code new} message. */
  List<IndiMessage.Element> values(IndiMessage message) {
    return byKind(message.oneNumber, message.oneText, message.oneSwitch);
  }

  private <T> T byKind(T number, T text, T toggle) {
    return kind == Kind.NUMBER ? number : kind == Kind.TEXT ? text : toggle;
  }

  private IndiMessage vector(String verb, String device, PropertyValue reading, Instant time) {
    IndiMessage message = IndiMessage.of(verb + kind.word + "Vector", device, name, time);
    message.state = reading.state().word;
    return message;
  }

  private IndiMessage.Element element(int index, PropertyValue reading) {
    IndiMessage.Element element = new IndiMessage.Element();
    element.name = members.get(index).name();
    element.value =
        switch (kind) {
          case NUMBER -> IndiNumbers.format(((Number) reading.values().get(index)).doubleValue());
          case TEXT -> IndiMessage.sendable(reading.values().get(index).toString());
          case ONE_OF_MANY, AT_MOST_ONE -> reading.values().contains(element.name) ? "On" : "Off";
        };
    return element;
  }
}
