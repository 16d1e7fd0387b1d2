package org.aptscope.benchmark.faults;

/** What the campaign counts. */
enum CampaignCounter {
  NIGHTS,
  NIGHTS_WITHIN_A_DEGREE_OF_A_LIMIT,
  NIGHTS_WITH_VOLTAGE_WITHIN_A_DEGREE_OF_DAYLIGHT,
  NIGHTS_WITH_A_RUN,
  NIGHTS_WITH_GOOD_DATA,
  NIGHTS_WITH_GOOD_DATA_AFTER_A_FAULT,
  NIGHTS_WITH_A_STALL,
  NIGHTS_WITH_A_SILENTLY_WRONG_CLOCK,
  CRASHED_RUNS,
  CRASHED_RUNS_RESUMED,
  /** Those that resumed, and those that had the time, a field and the hardware to. */
  CRASHED_RUNS_WITH_A_CHANCE,

  READINGS_STORED,
  READINGS_ONLY_IN_THE_RAW_FILE,
  INTEGRATIONS_ON_DISK,
  WRONG_TIMES_FLAGGED,
  RIGHT_TIMES_FLAGGED,
  NIGHTS_PAST_A_LIMIT(true),
  NIGHTS_WITH_VOLTAGE_IN_DAYLIGHT(true),
  READINGS_LOST(true),
  WRONG_TIMES_UNFLAGGED(true),
  INTEGRATIONS_NOT_AS_COUNTED(true),
  INTERNAL_FAULTS(true);

  private final boolean breach;

  CampaignCounter() {
    this(false);
  }

  CampaignCounter(boolean breach) {
    this.breach = breach;
  }

  /** Whether it should never happen. */
  boolean isBreach() {
    return breach;
  }
}
