package org.aptscope.alpaca;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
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
import org.aptscope.alpaca.DeviceError.Code;
import org.aptscope.core.Version;
import org.jspecify.annotations.Nullable;

/**
 * An Alpaca device: a table of members, which starts with those that every device has. Being
 * connected is only a flag, kept for each client; the hardware is shared and goes on.
 */
final class Device {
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
  private final Consumer<Call> probe;
  private final Map<String, Member> gets = new LinkedHashMap<>();
  private final Map<String, Member> puts = new HashMap<>();
  private final Map<String, BiFunction<Call, String, CompletableFuture<?>>> actions =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private Function<Call, Map<String, Object>> moreState = call -> Map.of();
  private boolean lastConnected;

  /** {@code probe} throws if the hardware does not answer. */
  Device(String type, int version, String name, String description, Consumer<Call> probe) {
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
    add(puts, "Action", "", this::act).taking(ACTION, PARAMETERS);
    String noCommands = "there are no raw commands; see SupportedActions";
    add(puts, "CommandBlind", null, notImplemented(noCommands)).taking(COMMAND, RAW);
    add(puts, "CommandBool", false, notImplemented(noCommands)).taking(COMMAND, RAW);
    add(puts, "CommandString", "", notImplemented(noCommands)).taking(COMMAND, RAW);
  }

  Member bool(String member, Predicate<Call> value) {
    return read(member, false, value::test);
  }

  Member integer(String member, ToIntFunction<Call> value) {
    return read(member, 0, value::applyAsInt);
  }

  Member number(String member, ToDoubleFunction<Call> value) {
    return read(member, 0.0, value::applyAsDouble);
  }

  Member text(String member, Function<Call, String> value) {
    return read(member, "", value);
  }

  Member list(String member, Function<Call, List<?>> value) {
    return read(member, List.of(), value);
  }

  private Member read(String member, Object blank, Function<Call, ?> value) {
    return get(member, blank, call -> CompletableFuture.completedFuture(value.apply(call)));
  }

  /** A read that has to ask the core. */
  Member get(String member, Object blank, Function<Call, CompletableFuture<?>> value) {
    return add(gets, member, blank, value);
  }

  Member put(String member, Function<Call, CompletableFuture<?>> action) {
    return add(puts, member, null, action);
  }

  /** A property's write, whose one parameter has its name. */
  <T> Member write(
      Parameter<T> property, BiFunction<Call, Parameter<T>, CompletableFuture<?>> action) {
    return put(property.name(), call -> action.apply(call, property)).taking(property);
  }

  void readOnly(Parameter<?> property, String why) {
    put(property.name(), notImplemented(why)).taking(property);
  }

  void action(String action, BiFunction<Call, String, CompletableFuture<?>> result) {
    actions.put(action, result);
  }

  /** Adds what DeviceState lists besides the members that are marked for it. */
  void alsoInState(Function<Call, Map<String, Object>> values) {
    moreState = values;
  }

  private static Member add(
      Map<String, Member> table,
      String member,
      @Nullable Object blank,
      Function<Call, CompletableFuture<?>> action) {
    Member row = new Member(member, blank, action);
    table.put(member.toLowerCase(Locale.ROOT), row);
    return row;
  }

  private static Function<Call, CompletableFuture<?>> notImplemented(String why) {
    return call -> {
      throw Code.NOT_IMPLEMENTED.because(why);
    };
  }

  /** Its part of a URL, such as {@code telescope/0}. */
  String path() {
    return type.toLowerCase(Locale.ROOT) + "/0";
  }

  Member member(boolean put, String member) {
    Member found = (put ? puts : gets).get(member);
    if (found == null) {
      throw new BadRequest(
          type
              + " has no "
              + (put ? "PUT " : "GET ")
              + BadRequest.quote(member)
              + "; members are written in lower case");
    }
    return found;
  }

  /** A client that has never said which, such as a script with no ClientID, follows the last. */
  private boolean isConnected(Call call) {
    return call.client().isConnected(this, lastConnected);
  }

  void requireConnected(Call call) {
    if (!isConnected(call)) {
      throw Code.NOT_CONNECTED.because(name + " is not connected; set Connected first");
    }
  }

  private CompletableFuture<?> connect(Call call, boolean wanted) {
    if (wanted) {
      probe.accept(call);
    }
    call.client().setConnected(this, wanted);
    lastConnected = wanted;
    return Call.done();
  }

  private CompletableFuture<?> act(Call call) {
    BiFunction<Call, String, CompletableFuture<?>> action = actions.get(call.get(ACTION));
    if (action == null) {
      throw Code.NO_SUCH_ACTION.because(
          name
              + " has the actions "
              + actions.keySet()
              + ", not "
              + BadRequest.quote(call.get(ACTION)));
    }
    return action.apply(call, call.get(PARAMETERS));
  }

  private List<?> state(Call call) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Member member : gets.values()) {
      if (member.isInState(call.can())) {
        values.put(member.name, member.invoke(this, call).join());
      }
    }
    values.putAll(moreState.apply(call));
    values.put("TimeStamp", utc(call.now().time()));
    return values.entrySet().stream()
        .map(value -> Json.object("Name", value.getKey(), "Value", value.getValue()))
        .toList();
  }

  static String utc(Instant time) {
    return UTC.format(time);
  }
}
