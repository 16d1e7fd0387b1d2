package org.aptscope.core.mount.control;

import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;

/** The things that bound the mount's motion, each with the words for meeting it. */
enum Limit {
  HORIZON(
      Refusal.BELOW_HORIZON,
      "below the horizon",
      LimitSettings.LOWEST.key() + " and horizon.csv set the limit"),
  SUN(
      Refusal.NEAR_SUN,
      "too near the Sun",
      LimitSettings.SUN.key() + " sets the distance; park the telescope by day"),
  ZENITH(Refusal.BEYOND_LIMIT, "too high", LimitSettings.HIGHEST.key() + " sets the limit"),
  EAST(
      Refusal.BEYOND_LIMIT,
      "past the eastern hour-angle limit",
      LimitSettings.EAST.key() + " sets it"),
  WEST(
      Refusal.BEYOND_LIMIT,
      "past the western hour-angle limit",
      LimitSettings.WEST.key() + " sets it"),
  MERIDIAN(
      Refusal.BEYOND_LIMIT,
      "too far past the meridian for that side of the pier",
      "a goto flips the mount, and " + LimitSettings.PAST_MERIDIAN.key() + " sets the limit"),
  SOUTH(
      Refusal.BEYOND_LIMIT,
      "past the southern declination limit",
      LimitSettings.SOUTH.key() + " sets it"),
  NORTH(
      Refusal.BEYOND_LIMIT,
      "past the northern declination limit",
      LimitSettings.NORTH.key() + " sets it"),
  TRAVEL(Refusal.BEYOND_LIMIT, "past the end of an axis's travel", "a goto takes the other way");

  private final Refusal reason;
  private final String where;
  private final String cure;

  Limit(Refusal reason, String where, String cure) {
    this.reason = reason;
    this.where = where;
    this.cure = cure;
  }

  String where() {
    return where;
  }

  /** The subject is the sentence's start, such as "the jog would go". */
  Refused refusal(String subject) {
    return new Refused(reason, subject + " " + where + "; " + cure);
  }
}
