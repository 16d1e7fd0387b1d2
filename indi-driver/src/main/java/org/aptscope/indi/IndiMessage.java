package org.aptscope.indi;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlValue;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.aptscope.core.Event;
import org.jspecify.annotations.Nullable;

/** Any INDI message, as JAXB binds it. They differ only in their tags and in what they omit. */
@XmlAccessorType(XmlAccessType.NONE)
final class IndiMessage {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int LONGEST_TEXT = 255;

  // libindi does not read character references, which is how control characters would be sent.
  private static final Pattern UNSENDABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private record Stamp(long second, String text) {}

  private static volatile Stamp lastStamp = new Stamp(0, STAMP.format(Instant.EPOCH));

  /** One element of a vector. */
  @XmlAccessorType(XmlAccessType.NONE)
  static final class Element {
    @XmlAttribute String name = "";
    @XmlAttribute @Nullable String label;
    @XmlAttribute @Nullable String format;
    @XmlAttribute @Nullable String min;
    @XmlAttribute @Nullable String max;
    @XmlAttribute @Nullable String step;
    @XmlValue String value = "";
  }

  String tag = "";
  @XmlAttribute @Nullable String device;
  @XmlAttribute @Nullable String name;
  @XmlAttribute @Nullable String label;
  @XmlAttribute @Nullable String group;
  @XmlAttribute @Nullable String state;
  @XmlAttribute @Nullable String perm;
  @XmlAttribute @Nullable String rule;
  @XmlAttribute @Nullable String timeout;
  @XmlAttribute @Nullable String timestamp;
  @XmlAttribute @Nullable String message;
  @XmlAttribute @Nullable String uid;
  @XmlElement final List<Element> defNumber = new ArrayList<>();
  @XmlElement final List<Element> defSwitch = new ArrayList<>();
  @XmlElement final List<Element> defText = new ArrayList<>();
  @XmlElement final List<Element> oneNumber = new ArrayList<>();
  @XmlElement final List<Element> oneSwitch = new ArrayList<>();
  @XmlElement final List<Element> oneText = new ArrayList<>();

  static IndiMessage of(String tag, @Nullable String device, @Nullable String name, Instant time) {
    IndiMessage made = new IndiMessage();
    made.tag = tag;
    made.device = device;
    made.name = name;
    made.timestamp = stamp(time);
    return made;
  }

  static IndiMessage ping(String tag, @Nullable String uid) {
    IndiMessage made = new IndiMessage();
    made.tag = tag;
    made.uid = uid == null ? null : sendable(uid);
    return made;
  }

  /** Adds a line for the client's log, marked as KStars expects for colouring it. */
  IndiMessage saying(Event.Level level, String text) {
    message = text.isEmpty() ? null : sendable("[" + level + "] " + text);
    return this;
  }

  static boolean isWildcard(@Nullable String name) {
    return name == null || name.isEmpty() || name.equals("*");
  }

  static String stamp(Instant time) {
    Stamp last = lastStamp;
    if (last.second() != time.getEpochSecond()) {
      last = new Stamp(time.getEpochSecond(), STAMP.format(time));
      lastStamp = last;
    }
    return last.text();
  }

  static String sendable(String text) {
    return UNSENDABLE
        .matcher(text.substring(0, Math.min(text.length(), LONGEST_TEXT)))
        .replaceAll(" ");
  }
}
