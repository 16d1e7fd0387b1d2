package org.aptscope.wire.indi;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Cuts INDI's rootless stream into whole top-level elements, in bounded memory. Declarations and
 * comments are dropped; a DTD never gets as far as the XML parser.
 */
public final class IndiFramer {
  public static final int MAX_BYTES = 16 * 1024;
  static final int MAX_DEPTH = 4;

  private enum Place {
    TEXT,
    AFTER_BRACKET,
    TAG,
    QUOTES,
    DECLARATION,
    AFTER_BANG,
    COMMENT
  }

  private final ByteArrayOutputStream message = new ByteArrayOutputStream(256);
  private Place place = Place.TEXT;
  private int depth;
  private boolean endTag;
  private boolean discarding;
  private byte quote;
  private byte last;
  private byte beforeLast;

  /**
   * Takes one byte, and gives the message that it completes, if any. After an exception the rest of
   * the faulty message is skipped, for a caller that cannot hang up.
   */
  public @Nullable String accept(byte next) throws BadMessageException {
    if (place == Place.TEXT && depth == 0 && next != '<') {
      // Skipping junk would obey a goto in the body of some other protocol's request.
      if (next != ' ' && next != '\n' && next != '\r' && next != '\t') {
        throw new BadMessageException("there is text outside any element");
      }
      return null;
    }
    if (!discarding) {
      message.write(next);
    }
    boolean complete = advance(next);
    beforeLast = last;
    last = next;
    boolean tooLong = message.size() > MAX_BYTES;
    String text = null;
    if (place == Place.TEXT && depth == 0) {
      text = complete && !discarding ? message.toString(StandardCharsets.UTF_8) : null;
      message.reset();
      discarding = false;
    } else if (tooLong || (depth > MAX_DEPTH && !discarding)) {
      message.reset();
      discarding = true;
      if (!tooLong) {
        throw new BadMessageException("elements are nested more than " + MAX_DEPTH + " deep");
      }
    }
    if (tooLong) {
      throw new BadMessageException("a message is longer than " + MAX_BYTES + " bytes");
    }
    return text;
  }

  /** Whether the byte ends a tag. */
  private boolean advance(byte next) throws BadMessageException {
    switch (place) {
      case TEXT -> moveIf(next == '<', Place.AFTER_BRACKET);
      case AFTER_BRACKET -> {
        require(next != '<' && next != '>', "a tag has no name");
        endTag = next == '/';
        require(depth > 0 || !endTag, "an end tag has no start");
        place = next == '?' ? Place.DECLARATION : next == '!' ? Place.AFTER_BANG : Place.TAG;
      }
      case TAG -> {
        require(next != '<', "a tag is not closed");
        if (next == '>') {
          depth += endTag ? -1 : last == '/' ? 0 : 1;
          place = Place.TEXT;
          return true;
        }
        quote = next;
        moveIf(next == '"' || next == '\'', Place.QUOTES);
      }
      case QUOTES -> moveIf(next == quote, Place.TAG);
      case DECLARATION -> moveIf(next == '>' && last == '?', Place.TEXT);
      case AFTER_BANG -> {
        require(next == '-', "DTDs, entities and CDATA are no part of INDI");
        place = Place.COMMENT;
      }
      case COMMENT -> moveIf(next == '>' && last == '-' && beforeLast == '-', Place.TEXT);
    }
    return false;
  }

  private void moveIf(boolean condition, Place to) {
    if (condition) {
      place = to;
    }
  }

  private void require(boolean condition, String complaint) throws BadMessageException {
    if (!condition) {
      message.reset();
      place = Place.TEXT;
      depth = 0;
      discarding = false;
      throw new BadMessageException(complaint);
    }
  }
}
