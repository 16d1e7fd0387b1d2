package org.aptscope.indi;

import static org.aptscope.indi.PropertyMember.member;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.wire.indi.IndiMessage;
import org.jspecify.annotations.Nullable;

/**
 * {@code DOME_POLICY}: follows another driver's dome, and tells the core whether it is open. A
 * driver snoops by sending {@code getProperties} to its indiserver, which then copies that device's
 * messages to it. For the event loop.
 */
final class DomeSnoop {
  private static final String IGNORED = "DOME_IGNORED";
  private static final String LOCKS = "DOME_LOCKS";
  private static final String USUAL_DOME = "Dome Simulator";
  private static final int LONGEST_NAME = 63;
  private static final Caller CALLER = new Caller(Caller.Protocol.INDI, "dome policy");
  // A roll-off roof has only the first, and is unparked when open.
  private static final Map<String, String> OPEN_SWITCHES =
      Map.of("DOME_PARK", "UNPARK", "DOME_SHUTTER", "SHUTTER_OPEN");

  private final Observatory observatory;
  private final Set<IndiSession> asked = new HashSet<>();
  // Whether each of those properties that the dome has shown says that it is open.
  private final Map<String, Boolean> open = new HashMap<>();
  private @Nullable IndiSession source;
  private @Nullable String reported;
  private String dome = USUAL_DOME;
  private boolean locks;

  DomeSnoop(Observatory observatory) {
    this.observatory = observatory;
  }

  List<IndiProperty> properties() {
    return List.of(
        IndiProperty.texts(
                "ACTIVE_DEVICES",
                "Snoop devices",
                IndiProperty.OPTIONS,
                member("ACTIVE_DOME", "Dome"))
            .shows(now -> PropertyValue.of(PropertyState.OK, dome))
            .takes(
                request -> {
                  if (!isDomeName(request.text(0))) {
                    throw request.invalid(
                        "ACTIVE_DOME is the name of one other INDI device, such as " + USUAL_DOME);
                  }
                  choose(request.text(0), locks);
                  return WriteResult.plain();
                }),
        IndiProperty.oneOf(
                "DOME_POLICY",
                "Dome policy",
                IndiProperty.OPTIONS,
                member(IGNORED, "Dome ignored"),
                member(LOCKS, "Dome locks"))
            .shows(now -> PropertyValue.of(PropertyState.OK, policy()))
            .takes(
                request -> {
                  choose(dome, request.chosen().equals(LOCKS));
                  return WriteResult.plain();
                }));
  }

  /** Loading never lifts the lock or changes its dome, since Ekos loads without being asked. */
  List<IndiOption> options() {
    return List.of(
        new IndiOption(
            "ACTIVE_DOME",
            USUAL_DOME,
            () -> dome,
            name -> choose(locks || !isDomeName(name) ? dome : name, locks)),
        new IndiOption(
            "DOME_POLICY",
            IGNORED,
            this::policy,
            policy -> choose(dome, locks || policy.equals(LOCKS))));
  }

  private String policy() {
    return locks ? LOCKS : IGNORED;
  }

  /** Ekos sends an empty name when its profile has no dome. */
  private static boolean isDomeName(String name) {
    return name.length() <= LONGEST_NAME
        && name.equals(IndiMessage.sendable(name))
        && !Set.of("*", IndiDevice.MOUNT, IndiDevice.WHEEL, IndiDevice.PHOTOMETER).contains(name);
  }

  private void choose(String newDome, boolean nowLocks) {
    if (!newDome.equals(dome) || nowLocks != locks) {
      dome = newDome;
      locks = nowLocks;
      asked.clear();
      open.clear();
      report();
    }
  }

  /**
   * The request that this client has yet to be sent, if any. An indiserver cannot be told from
   * other clients, which ignore it. It names no property, or the dome's removal would not be passed
   * on.
   */
  Optional<IndiMessage> requestFor(IndiSession client) {
    return locks && !dome.isEmpty() && asked.add(client)
        ? Optional.of(IndiMessage.getProperties(dome))
        : Optional.empty();
  }

  /** Takes a definition, an update or a deletion that a client has passed on. */
  void hear(IndiSession client, IndiMessage message) {
    if (!locks || !dome.equals(message.device)) {
      return;
    }
    if (message.tag.equals("delProperty") && IndiMessage.isWildcard(message.name)) {
      open.clear();
    } else if (message.name != null && OPEN_SWITCHES.containsKey(message.name)) {
      String wanted = OPEN_SWITCHES.get(message.name);
      source = client;
      open.put(
          message.name,
          PropertyState.OK.word.equals(message.state)
              && Stream.concat(message.defSwitch.stream(), message.oneSwitch.stream())
                  .anyMatch(
                      element ->
                          element.name.equals(wanted) && element.value.strip().equals("On")));
    }
    report();
  }

  void left(IndiSession client) {
    asked.remove(client);
    if (client.equals(source)) {
      source = null;
      open.clear();
      report();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing refuses it.
  private void report() {
    String notOpen = null;
    if (locks && open.isEmpty()) {
      notOpen =
          "nothing is heard from INDI's dome \""
              + dome
              + "\"; connect it, or set DOME_POLICY to "
              + IGNORED;
    } else if (locks && open.containsValue(false)) {
      notOpen = "INDI's dome \"" + dome + "\" is closed, moving or disconnected";
    }
    if (!Objects.equals(notOpen, reported)) {
      reported = notOpen;
      observatory.submit(CALLER, new ObservatoryCommand.ReportRoof(notOpen));
    }
  }
}
