package org.aptscope.core.run.lifecycle;

import org.aptscope.core.Caller;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.wheel.FilterChanger;

/** What a run needs a person for. */
enum Attendance {
  NONE,
  FILTERS,
  CENTRING;

  /** Refuses a run that would wait for a prompt which this caller has no means of showing. */
  void requireShownBy(Caller caller, Settings settings) {
    boolean shown =
        switch (caller.protocol()) {
          case NATIVE -> true;
          // Both show the filter that is wanted.
          case HANDBOX, INDI -> this != CENTRING;
          // Scripts that start a run on a wheel turned by hand go on to confirm its filters.
          default -> this == NONE || (this == FILTERS && settings.get(FilterChanger.BY_HAND));
        };
    if (!shown) {
      throw new Refused(
          Refusal.WRONG_STATE,
          this == CENTRING
              ? "this run needs someone to centre each star, so it cannot go unattended; start or resume it with 'aptscope run' or on the web console, which show its prompts"
              : "this run needs someone to put in its filters by hand, so it cannot go unattended; keep to one filter and confirm that with 'aptscope filter --confirm', or use 'aptscope run start' and answer its prompts");
    }
  }
}
