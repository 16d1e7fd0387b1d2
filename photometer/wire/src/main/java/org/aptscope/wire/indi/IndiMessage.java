package org.aptscope.wire.indi;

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
public final class IndiMessage {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int LONGEST_TEXT = 255;

  // libindi does not read character references, which is how control characters would be sent.
  private static final Pattern UNSENDABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private record Stamp(long second, String text) {}

  private static volatile Stamp lastStamp = new Stamp(0, STAMP.format(Instant.EPOCH));

  /** One element of a vector. */
  @XmlAccessorType(XmlAccessType.NONE)
  public static final class Element {
    @XmlAttribute public String name = "";
    @XmlAttribute public @Nullable String label;
    @XmlAttribute public @Nullable String format;
    @XmlAttribute public @Nullable String min;
    @XmlAttribute public @Nullable String max;
    @XmlAttribute public @Nullable String step;
    @XmlValue public String value = "";
  }

  public String tag = "";
  @XmlAttribute public @Nullable String device;
  @XmlAttribute public @Nullable String name;
  @XmlAttribute public @Nullable String label;
  @XmlAttribute public @Nullable String group;
  @XmlAttribute public @Nullable String state;
  @XmlAttribute public @Nullable String perm;
  @XmlAttribute public @Nullable String rule;
  @XmlAttribute public @Nullable String timeout;
  @XmlAttribute @Nullable String version;
  @XmlAttribute public @Nullable String timestamp;
  @XmlAttribute public @Nullable String message;
  @XmlAttribute public @Nullable String uid;
  @XmlElement public final List<Element> defNumber = new ArrayList<>();
  @XmlElement public final List<Element> defSwitch = new ArrayList<>();
  @XmlElement public final List<Element> defText = new ArrayList<>();
  @XmlElement public final List<Element> defLight = new ArrayList<>();
  @XmlElement public final List<Element> oneLight = new ArrayList<>();
  @XmlElement public final List<Element> oneNumber = new ArrayList<>();
  @XmlElement public final List<Element> oneSwitch = new ArrayList<>();
  @XmlElement public final List<Element> oneText = new ArrayList<>();

  public static IndiMessage of(
      String tag, @Nullable String device, @Nullable String name, Instant time) {
    IndiMessage made = new IndiMessage();
    made.tag = tag;
    made.device = device;
    made.name = name;
    made.timestamp = stamp(time);
    return made;
  }

  /** Null asks for every device. */
  public static IndiMessage getProperties(@Nullable String device) {
    IndiMessage made = new IndiMessage();
    made.tag = "getProperties";
    made.version = "1.7";
    made.device = device;
    return made;
  }

  public static IndiMessage ping(String tag, @Nullable String uid) {
    IndiMessage made = new IndiMessage();
    made.tag = tag;
    made.uid = uid == null ? null : sendable(uid);
    return made;
  }

  /** Adds a line for the client's log, marked as KStars expects for colouring it. */
  public IndiMessage saying(Event.Level level, String text) {
    message = text.isEmpty() ? null : sendable("[" + level + "] " + text);
    return this;
  }

  public static boolean isWildcard(@Nullable String name) {
    return name == null || name.isEmpty() || name.equals("*");
  }

  public static String stamp(Instant time) {
    Stamp last = lastStamp;
    if (last.second() != time.getEpochSecond()) {
      last = new Stamp(time.getEpochSecond(), STAMP.format(time));
      lastStamp = last;
    }
    return last.text();
  }

  public static String sendable(String text) {
    return UNSENDABLE
        .matcher(text.substring(0, Math.min(text.length(), LONGEST_TEXT)))
        .replaceAll(" ");
  }
}
