package org.aptscope.api.http;

import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;
import org.aptscope.core.Refusal;

/** Applies a client's lock to the changes that do not pass through the core. */
public final class LockCheck {
  private LockCheck() {}

  public static void respect(Observatory observatory, Caller caller) {
    Caller holder = observatory.snapshot().lockHolder();
    if (holder != null && !holder.equals(caller)) {
      throw ApiException.refused(
          Refusal.LOCKED,
          holder + " has locked the telescope; 'aptscope unlock --force' ends that");
    }
  }
}
