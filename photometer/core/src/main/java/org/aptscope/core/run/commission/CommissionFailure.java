package org.aptscope.core.run.commission;

import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;

/** The refusals with which commissioning ends when it cannot go on. */
final class CommissionFailure {
  private CommissionFailure() {}

  static Refused of(String cause) {
    return new Refused(Refusal.FAILED, "commissioning did not finish: " + cause);
  }

  static Refused cloud(String star) {
    return of(
        "the light of " + star + " is unsteady, as under cloud or dew; try again when it is clear");
  }

  /** Whether a move was refused only because it would leave the sky that the mount may use. */
  static boolean isLimit(Refused refused) {
    return refused.reason() == Refusal.BEYOND_LIMIT || refused.reason() == Refusal.BELOW_HORIZON;
  }
}
