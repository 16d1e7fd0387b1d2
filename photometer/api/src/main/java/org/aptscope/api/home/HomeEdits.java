package org.aptscope.api.home;

import java.util.Optional;
import org.aptscope.api.http.ApiError;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoute;
import org.aptscope.api.http.LockCheck;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.HomeWatcher;
import org.jspecify.annotations.Nullable;

/** What every change to the home's files shares. Both parts are null if no server is running. */
record HomeEdits(@Nullable Observatory observatory, @Nullable HomeWatcher watcher) {
  /**
   * Has a running server take up the settings, the site and the horizon as they are now stored, and
   * waits for that. Gives what the observer must know or do, or "" if all is well.
   */
  String adopt(ApiRequest request) {
    return watcher == null ? "" : watcher.adoptNow(request.caller()).join().message();
  }

  <T> ApiRoute.Job<T> unlessLocked(ApiRoute.Job<T> job) {
    return request -> {
      if (observatory != null) {
        LockCheck.respect(observatory, request.caller());
      }
      return job.run(request);
    };
  }

  void log(ApiRequest request, String what) {
    if (observatory != null) {
      observatory
          .context()
          .events()
          .notice(
              Event.Level.INFO,
              Event.Topic.COMMAND,
              request.caller(),
              request.caller() + ": " + what);
    }
  }

  static void refuseSecond(Optional<String> existing) {
    if (existing.isPresent()) {
      throw new ApiException(
          ApiError.EXISTS, existing.get() + " is there already; edit it, or choose another name");
    }
  }
}
