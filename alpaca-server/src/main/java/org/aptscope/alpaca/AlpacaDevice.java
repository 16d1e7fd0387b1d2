package org.aptscope.alpaca;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.core.Version;
import org.jspecify.annotations.Nullable;

/**
 * An Alpaca device: a table of members, which starts with those that every device has. Being
 * connected is only a flag, kept for each client; the hardware is shared and goes on.
 */
final class AlpacaDevice {
  private static final Parameter<Boolean> CONNECTED = Parameter.bool("Connected");
  private static final Parameter<String> ACTION = Parameter.text("Action");
  private static final Parameter<String> PARAMETERS = Parameter.text("Parameters");
  private static final Parameter<String> COMMAND = Parameter.text("Command");
  private static final Parameter<Boolean> RAW = Parameter.bool("Raw");
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  final String type;
  final String name;
  final String description;
  private final Consumer<AlpacaCall> probe;
  private final Map<String, AlpacaMember> gets = new LinkedHashMap<>();
  private final Map<String, AlpacaMember> puts = new HashMap<>();
  private final Map<String, BiFunction<AlpacaCall, String, CompletableFuture<?>>> actions =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private Function<AlpacaCall, Map<String, Object>> moreState = call -> Map.of();
  private boolean lastConnected;

  /** {@code probe} throws if the hardware does not answer. */
  AlpacaDevice(
      String type, int version, String name, String description, Consumer<AlpacaCall> probe) {
    this.type = type;
    this.name = name;
    this.description = description;
    this.probe = probe;
    bool("Connected", this::isConnected).open();
    put("Connected", call -> connect(call, call.get(CONNECTED))).taking(CONNECTED).open();
    put("Connect", call -> connect(call, true)).open();
    put("Disconnect", call -> connect(call, false)).open();
    bool("Connecting", call -> false).open();
    integer("InterfaceVersion", call -> version).open();
    text("Name", call -> name).open();
    text("Description", call -> description).open();
    text("DriverInfo", call -> "aptscope " + Version.NUMBER).open();
    text("DriverVersion", call -> Version.NUMBER.replaceFirst("^(\\d+\\.\\d+).*", "$1")).open();
    list("SupportedActions", call -> List.copyOf(actions.keySet())).open();
    list("DeviceState", this::state);
    add(puts, "Action", "", this::act).taking(ACTION);
    String noCommands = "there are no raw commands; see SupportedActions";
    add(puts, "CommandBlind", null, notImplemented(noCommands)).taking(COMMAND, RAW);
    add(puts, "CommandBool", false, notImplemented(noCommands)).taking(COMMAND, RAW);
    add(puts, "CommandString", "", notImplemented(noCommands)).taking(COMMAND, RAW);
  }

  AlpacaMember bool(String member, Predicate<AlpacaCall> value) {
    return read(member, false, value::test);
  }

  AlpacaMember integer(String member, ToIntFunction<AlpacaCall> value) {
    return read(member, 0, value::applyAsInt);
  }

  AlpacaMember number(String member, ToDoubleFunction<AlpacaCall> value) {
    return read(member, 0.0, value::applyAsDouble);
  }

  AlpacaMember text(String member, Function<AlpacaCall, String> value) {
    return read(member, "", value);
  }

  AlpacaMember list(String member, Function<AlpacaCall, List<?>> value) {
    return read(member, List.of(), value);
  }

  private AlpacaMember read(String member, Object blank, Function<AlpacaCall, ?> value) {
    return get(member, blank, call -> CompletableFuture.completedFuture(value.apply(call)));
  }

  /** A read that has to ask the core. */
  AlpacaMember get(String member, Object blank, Function<AlpacaCall, CompletableFuture<?>> value) {
    return add(gets, member, blank, value);
  }

  AlpacaMember put(String member, Function<AlpacaCall, CompletableFuture<?>> action) {
    return add(puts, member, null, action);
  }

  /** A property's write, whose one parameter has its name. */
  <T> AlpacaMember write(
      Parameter<T> property, BiFunction<AlpacaCall, Parameter<T>, CompletableFuture<?>> action) {
    return put(property.name(), call -> action.apply(call, property)).taking(property);
  }

  void readOnly(Parameter<?> property, String why) {
    put(property.name(), notImplemented(why)).taking(property);
  }

  void action(String action, BiFunction<AlpacaCall, String, CompletableFuture<?>> result) {
    actions.put(action, result);
  }

  /** Adds what DeviceState lists besides the members that are marked for it. */
  void alsoInState(Function<AlpacaCall, Map<String, Object>> values) {
    moreState = values;
  }

  private static AlpacaMember add(
      Map<String, AlpacaMember> table,
      String member,
      @Nullable Object blank,
      Function<AlpacaCall, CompletableFuture<?>> action) {
    AlpacaMember row = new AlpacaMember(member, blank, action);
    table.put(member.toLowerCase(Locale.ROOT), row);
    return row;
  }

  private static Function<AlpacaCall, CompletableFuture<?>> notImplemented(String why) {
    return call -> {
      throw Code.NOT_IMPLEMENTED.because(why);
    };
  }

  /** Its part of a URL, such as {@code telescope/0}. */
  String path() {
    return type.toLowerCase(Locale.ROOT) + "/0";
  }

  /** The members that take GET, or else PUT, by their names in a URL. */
  Map<String, AlpacaMember> members(boolean put) {
    return Collections.unmodifiableMap(put ? puts : gets);
  }

  /**
   * A client that has never set Connected, such as a script with no ClientID, gets the value that
   * was last set by any client.
   */
  private boolean isConnected(AlpacaCall call) {
    return call.client().isConnected(this, lastConnected);
  }

  void requireConnected(AlpacaCall call) {
    if (!isConnected(call)) {
      throw Code.NOT_CONNECTED.because(name + " is not connected; set Connected first");
    }
  }

  private CompletableFuture<?> connect(AlpacaCall call, boolean wanted) {
    if (wanted) {
      probe.accept(call);
    }
    call.client().setConnected(this, wanted);
    lastConnected = wanted;
    return AlpacaCall.done();
  }

  private CompletableFuture<?> act(AlpacaCall call) {
    BiFunction<AlpacaCall, String, CompletableFuture<?>> action = actions.get(call.get(ACTION));
    if (action == null) {
      throw Code.NO_SUCH_ACTION.because(
          name
              + " has the actions "
              + actions.keySet()
              + ", not "
              + BadRequestException.quote(call.get(ACTION)));
    }
    // The standard requires Parameters, but alpyca leaves it out when there are none.
    return action.apply(call, call.form().find(PARAMETERS).orElse(""));
  }

  private List<?> state(AlpacaCall call) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (AlpacaMember member : gets.values()) {
      if (member.isInState(call.can())) {
        values.put(member.name, member.invoke(this, call).join());
      }
    }
    values.putAll(moreState.apply(call));
    values.put("TimeStamp", utc(call.now().time()));
    return values.entrySet().stream()
        .map(value -> AlpacaJson.object("Name", value.getKey(), "Value", value.getValue()))
        .toList();
  }

  static String utc(Instant time) {
    return UTC.format(time);
  }
}
