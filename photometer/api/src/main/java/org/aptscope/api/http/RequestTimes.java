package org.aptscope.api.http;

import org.aptscope.core.Context;
import org.aptscope.core.plan.TimeReader;

/** How a request's times are read. Release 0.1 promised UTC, so a request must ask for local. */
public final class RequestTimes {
  public static final String LOCAL = "local_times";
  public static final String MEANING =
      "Read times of day, words and am or pm by the clocks of site.time_zone, as the command line does. A full date stays UTC.";
  public static final String FORMS =
      "03:30, 11pm, tomorrow 3am, 2026-12-20T23:00Z or now+2h. It is UTC unless it has an offset, ends in local, or comes with "
          + LOCAL
          + ".";

  private RequestTimes() {}

  public static TimeReader reader(RequestFields fields, Context context) {
    return TimeReader.of(context, fields.isSet(LOCAL));
  }
}
