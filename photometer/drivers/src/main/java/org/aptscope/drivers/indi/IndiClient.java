package org.aptscope.drivers.indi;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.indi.IndiLinkException.Cause;
import org.aptscope.drivers.indi.IndiVector.State;
import org.aptscope.wire.indi.IndiCodec;
import org.aptscope.wire.indi.IndiMessage;
import org.aptscope.wire.indi.IndiNumbers;
import org.jspecify.annotations.Nullable;

/**
 * A client of one device, of any kind, on an INDI server. It is for one thread. After an {@link
 * IndiLinkException} the device's values are forgotten, and {@link #connect} starts afresh.
 *
 * <p>INDI has no replies as such: a driver may ignore an order, and gives its reasons in separate
 * messages. But it takes its messages in turn. So each order is followed by a request for one
 * definition, and when that arrives, so has all that the driver had to say.
 */
final class IndiClient implements AutoCloseable {
  /**
   * What became of an order.
   *
   * @param serial of the last message before the order
   * @param complaints the driver's warnings and errors since the order
   */
  record Answer(IndiVector vector, long serial, List<String> complaints) {
    boolean was(State state) {
      return vector.wasSince(state, serial);
    }

    /** Adds the driver's own words, if it gave any. */
    Refused refusal(String what) {
      return new Refused(
          Refusal.FAILED,
          complaints.isEmpty() ? what : what + " (it says: " + String.join("; ", complaints) + ")");
    }
  }

  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(1);
  private static final Duration LATE_ANSWER = Duration.ofSeconds(1);
  // A driver may try every serial port in turn.
  private static final int TIMEOUTS_TO_CONNECT = 5;

  private final String host;
  private final int port;
  private final String device;
  private final Duration timeout;
  private final Clock clock;
  private final IndiCodec codec = new IndiCodec();
  private final List<String> complaints = new ArrayList<>();
  private IndiDeviceState state;
  private @Nullable IndiSocket socket;

  IndiClient(String host, int port, String device, Duration timeout, Clock clock) {
    this.host = host;
    this.port = port;
    this.device = device;
    this.timeout = timeout;
    this.clock = clock;
    state = new IndiDeviceState(device, clock);
  }

  /**
   * Opens a new connection, and has the driver connect to its hardware if it has not.
   *
   * @return whether the driver had to be connected
   */
  boolean connect(IndiInterface kind) throws IOException {
    open(device);
    if (!await(() -> find(IndiDeviceState.CONNECTION).isPresent(), timeout)) {
      throw wrongDevice("no device called \"" + device + "\" answers");
    }
    catchUp();
    if (find(IndiDeviceState.DRIVER_INFO).filter(info -> !kind.fits(info)).isPresent()) {
      throw wrongDevice("\"" + device + "\" is not a " + kind.label());
    }
    if (state.isConnected()) {
      return false;
    }
    connectDriver();
    return true;
  }

  /** Connects unless there is a connection that still answers. True if it is a new one. */
  boolean keepConnected(IndiInterface kind) throws IOException {
    if (state.isConnected()) {
      checkAlive();
      return false;
    }
    try {
      connect(kind);
    } catch (IOException e) {
      // Or a device of the wrong kind would count as connected next time.
      close();
      throw e;
    }
    return true;
  }

  private void open(@Nullable String askFor) throws IndiLinkException {
    close();
    state = new IndiDeviceState(device, clock);
    socket = IndiSocket.open(host, port, timeout, codec, state);
    send(IndiMessage.getProperties(askFor));
  }

  private IndiLinkException wrongDevice(String problem) throws IOException {
    // A connection that has asked for one device is never told of the others.
    open(null);
    // Nothing marks the end of a server's definitions.
    await(() -> false, LATE_ANSWER);
    List<String> devices = state.devices();
    return devices.isEmpty()
        ? new IndiLinkException(
            Cause.NO_REPLY,
            problem
                + ", nor does any other; check that this is indiserver's port, and that its drivers are running")
        : new IndiLinkException(
            Cause.WRONG_DEVICE,
            problem + "; the server has \"" + String.join("\", \"", devices) + "\"");
  }

  private void connectDriver() throws IOException {
    long before = state.serial();
    send(switches(IndiDeviceState.CONNECTION, Map.of("CONNECT", true, "DISCONNECT", false)));
    await(
        () ->
            state.isConnected()
                || find(IndiDeviceState.CONNECTION)
                    .filter(now -> now.wasSince(State.ALERT, before))
                    .isPresent(),
        timeout.multipliedBy(TIMEOUTS_TO_CONNECT));
    // The other definitions, or the reasons for a failure, come after the state.
    catchUp();
    if (!state.isConnected()) {
      throw new IndiLinkException(
          Cause.DISCONNECTED,
          Stream.concat(
                      Stream.of("its INDI driver cannot connect to it"), takeComplaints().stream())
                  .collect(Collectors.joining("; "))
              + "; check the cable, the power and the port that the driver is set to");
    }
  }

  /** Waits until the driver has dealt with all that it was sent. */
  void catchUp() throws IOException {
    long before = state.serial();
    IndiMessage request = IndiMessage.getProperties(device);
    request.name = IndiDeviceState.CONNECTION;
    send(request);
    if (!await(() -> state.connectionDefinedSince(before), timeout)) {
      state.fail(
          Cause.NO_REPLY, "its INDI driver is silent; restart the driver, or check the network");
      state.check();
    }
  }

  /** Silence is normal while nothing changes, so a silent driver is asked for a sign of life. */
  void checkAlive() throws IOException {
    state.check();
    if (state.silence().compareTo(LONGEST_SILENCE) > 0) {
      catchUp();
    }
  }

  Optional<IndiVector> find(String property) {
    return state.find(property);
  }

  IndiVector get(String property) throws IndiLinkException {
    Optional<IndiVector> found = find(property);
    state.check();
    return found.orElseThrow(
        () -> new IndiLinkException(Cause.DISCONNECTED, "its INDI driver has no " + property));
  }

  boolean canWrite(String property, String element) {
    return find(property).filter(vector -> vector.writable() && vector.has(element)).isPresent();
  }

  /** The number of the device's latest message, for {@link IndiVector#updatedSince}. */
  long serial() {
    return state.serial();
  }

  /** The clock of the driver's computer, to the second, at the latest {@link #catchUp}. */
  Optional<Instant> driverTime() {
    return state.driverTime();
  }

  /** False if the time runs out first. The condition is tested after each message. */
  boolean await(BooleanSupplier condition, Duration atMost) throws IOException {
    return state.await(condition, atMost);
  }

  /** The driver's warnings and errors that no {@link Answer} has held. */
  List<String> takeComplaints() {
    complaints.addAll(state.takeComplaints());
    List<String> taken = List.copyOf(complaints);
    complaints.clear();
    return taken;
  }

  /** Turns one switch on, and the vector's others off. */
  Answer choose(String property, String element) throws IOException {
    return order(property, switches(property, only(property, element::equals)));
  }

  Answer switchOff(String property) throws IOException {
    return order(property, switches(property, only(property, any -> false)));
  }

  private Map<String, Boolean> only(String property, Predicate<String> on) throws IOException {
    Map<String, Boolean> values = new LinkedHashMap<>();
    get(property).elements().keySet().forEach(name -> values.put(name, on.test(name)));
    return values;
  }

  private IndiMessage switches(String property, Map<String, Boolean> values) {
    IndiMessage message = IndiMessage.of("newSwitchVector", device, property, clock.now());
    values.forEach((name, on) -> message.oneSwitch.add(element(name, on ? "On" : "Off")));
    return message;
  }

  Answer setNumbers(String property, Map<String, Double> values) throws IOException {
    IndiMessage message = IndiMessage.of("newNumberVector", device, property, clock.now());
    // Drivers may ignore a vector that is not whole, or take its elements by their order.
    IndiVector present = get(property);
    for (String name : present.elements().keySet()) {
      Double value = values.get(name);
      message.oneNumber.add(
          element(name, value == null ? present.text(name) : IndiNumbers.format(value)));
    }
    return order(property, message);
  }

  Answer setTexts(String property, Map<String, String> values) throws IOException {
    IndiMessage message = IndiMessage.of("newTextVector", device, property, clock.now());
    IndiVector present = get(property);
    for (String name : present.elements().keySet()) {
      message.oneText.add(
          element(name, IndiMessage.sendable(values.getOrDefault(name, present.text(name)))));
    }
    return order(property, message);
  }

  private static IndiMessage.Element element(String name, String value) {
    IndiMessage.Element element = new IndiMessage.Element();
    element.name = name;
    element.value = value;
    return element;
  }

  private Answer order(String property, IndiMessage message) throws IOException {
    complaints.addAll(state.takeComplaints());
    long before = state.serial();
    send(message);
    catchUp();
    BooleanSupplier answered =
        () -> find(property).filter(now -> now.updatedSince(before)).isPresent();
    // The definition may have been sent for another client, or the driver may answer from a thread.
    if (!answered.getAsBoolean() && await(answered, LATE_ANSWER)) {
      catchUp();
    }
    return new Answer(get(property), before, state.takeComplaints());
  }

  private void send(IndiMessage message) throws IndiLinkException {
    if (socket == null) {
      throw new IndiLinkException(Cause.NO_SERVER, "there is no connection to the INDI server");
    }
    socket.send(message);
  }

  /** The driver stays connected to its hardware, as other programs may be using it. */
  @Override
  public void close() {
    state.fail(Cause.NO_SERVER, "there is no connection to the INDI server");
    if (socket != null) {
      socket.close();
      socket = null;
    }
  }
}
