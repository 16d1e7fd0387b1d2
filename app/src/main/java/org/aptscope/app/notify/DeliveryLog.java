package org.aptscope.app.notify;

import java.util.EnumSet;
import java.util.Set;
import org.aptscope.core.Event;
import org.aptscope.core.Events;

/** Logs how sending by one setting goes, but only when that changes. For one thread. */
final class DeliveryLog {
  private final Events events;
  private final String key;
  private final Set<Delivery.Status> told = EnumSet.noneOf(Delivery.Status.class);

  DeliveryLog(Events events, String key) {
    this.events = events;
    this.key = key;
  }

  void note(Delivery delivery) {
    if (delivery.status() == Delivery.Status.SENT) {
      if (!told.isEmpty()) {
        events.info(key + " works again");
      }
      told.clear();
    } else if (told.add(delivery.status())) {
      if (delivery.status() == Delivery.Status.FAILED) {
        events.warn(key + " does not work just now, and will be tried again: " + delivery.why());
      } else {
        String text = key + " does not work, so nothing reaches you by it: " + delivery.why();
        events.error(text);
        // Another channel may work.
        events.alert(Event.Alert.Kind.NEEDS_PERSON, text);
      }
    }
  }
}
