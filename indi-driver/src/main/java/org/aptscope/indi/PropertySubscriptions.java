package org.aptscope.indi;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The properties that one client has asked about. */
final class PropertySubscriptions {
  // A client that names more is subscribed to the whole device, so that made-up names cannot fill
  // the memory.
  private static final int MOST_NAMES = 64;
  private static final int LONGEST_NAME = 63;

  private final Set<IndiDevice> whole = new HashSet<>();
  private final Map<IndiDevice, Set<String>> named = new HashMap<>();

  /** A null name stands for every property. */
  void add(IndiDevice device, @Nullable String name) {
    Set<String> names = named.computeIfAbsent(device, unused -> new HashSet<>());
    if (name == null || names.size() == MOST_NAMES) {
      whole.add(device);
    } else if (name.length() <= LONGEST_NAME) {
      names.add(name);
    }
  }

  boolean covers(IndiDevice device) {
    return whole.contains(device);
  }

  boolean covers(IndiDevice device, IndiProperty property) {
    return covers(device) || named.getOrDefault(device, Set.of()).contains(property.shape().name());
  }
}
