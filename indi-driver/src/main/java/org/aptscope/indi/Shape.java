package org.aptscope.indi;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a definition says of a property, and so what only a new definition can change. */
record Shape(
    Kind kind, String name, String label, String group, boolean writable, List<Member> members) {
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

  Shape asWritable() {
    return new Shape(kind, name, label, group, true, members);
  }

  Message definition(String device, Reading reading, Instant time) {
    Message message = vector("def", device, reading, time);
    message.label = label;
    message.group = group;
    message.perm = writable ? "rw" : "ro";
    message.rule = kind.rule;
    message.timeout = "0";
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      Message.Element element = element(i, reading);
      element.label = member.label();
      if (kind == Kind.NUMBER) {
        element.format = member.format();
        element.min = Numbers.format(member.min());
        element.max = Numbers.format(member.max());
        element.step = Numbers.format(member.step());
      }
      byKind(message.defNumber, message.defText, message.defSwitch).add(element);
    }
    return message;
  }

  Message update(String device, Reading reading, Instant time) {
    Message message = vector("set", device, reading, time);
    for (int i = 0; i < members.size(); i++) {
      values(message).add(element(i, reading));
    }
    return message;
  }

  /** The elements of a {@code set} or {@code new} message. */
  List<Message.Element> values(Message message) {
    return byKind(message.oneNumber, message.oneText, message.oneSwitch);
  }

  private <T> T byKind(T number, T text, T toggle) {
    return kind == Kind.NUMBER ? number : kind == Kind.TEXT ? text : toggle;
  }

  private Message vector(String verb, String device, Reading reading, Instant time) {
    Message message = Message.of(verb + kind.word + "Vector", device, name, time);
    message.state = reading.state().word;
    return message;
  }

  private Message.Element element(int index, Reading reading) {
    Message.Element element = new Message.Element();
    element.name = members.get(index).name();
    element.value =
        switch (kind) {
          case NUMBER -> Numbers.format(((Number) reading.values().get(index)).doubleValue());
          case TEXT -> Message.sendable(reading.values().get(index).toString());
          case ONE_OF_MANY, AT_MOST_ONE -> reading.values().contains(element.name) ? "On" : "Off";
        };
    return element;
  }
}
