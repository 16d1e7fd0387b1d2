package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;
import static org.aptscope.client.TextFormats.number;
import static org.aptscope.client.TextFormats.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** {@code aptscope programme}, which also works on a home with no server. */
final class ProgrammeCommands {
  private static final String NAME = "PROGRAMME";
  private static final String NONE = "none";
  private static final List<String> ROLES = List.of("variable", "comparison", "check", "sky");

  private ProgrammeCommands() {}

  static ClientCommand programme() {
    return new ClientCommand(
            "List, show, find, add, edit, remove, suggest, import, pin or skip programmes.")
        .runs(ProgrammeCommands::list)
        .with("list", new ClientCommand("List the programmes.").runs(ProgrammeCommands::list))
        .with(
            "show",
            named("Show one in full.").runs(call -> show(call, call.server().get(path(call)))))
        .with("find", CatalogueCommands.find())
        .with(
            "add",
            detailed("Add one. What is not given comes from the catalogue.")
                .runs(call -> show(call, call.server().post("/programmes", withName(call)))))
        .with(
            "edit",
            detailed("Change what is given; 'none' clears a number or the filters.")
                .option("--name", "NAME", "A new name for the variable.")
                .flag("--catalogue-eclipses", "Take the catalogue's epoch and period.")
                .flag("--no-eclipses", "Forget the elements of its eclipses.")
                .runs(ProgrammeCommands::edit))
        .with(
            "remove",
            named("Remove one; its measurements stay.")
                .runs(call -> call.done(call.server().delete(path(call)), "")))
        .with(
            "suggest",
            named("Suggest comparison, check and sky from the catalogue, and save nothing.")
                .option("--position", "'RA DEC'", "The variable's, if it is not in the catalogue.")
                .option("--v", "MAG", "Its V magnitude at maximum.")
                .option("--b-v", "MAG", "Its colour.")
                .runs(ProgrammeCommands::suggest))
        .with("import", CatalogueCommands.importList())
        .with("pin", PlanChoiceCommands.pin())
        .with("skip", PlanChoiceCommands.skip())
        .with("unpin", PlanChoiceCommands.undo())
        .with("unskip", PlanChoiceCommands.undo());
  }

  private static ClientCommand named(String description) {
    return new ClientCommand(description).words(NAME, "The variable's name.");
  }

  private static ClientCommand detailed(String description) {
    ClientCommand command = named(description);
    for (String role : ROLES) {
      if (role.matches("comparison|check")) {
        command.option("--" + role, "NAME", "The " + role + " star.");
      }
      command.option(option(role, "position"), "'RA DEC'", "The place of the " + role + ".");
      if (!role.equals("sky")) {
        command
            .option(option(role, "v"), "MAG", "Its V magnitude.")
            .option(option(role, "b-v"), "MAG", "Its colour.");
      }
    }
    return command
        .option("--filters", "B,V", "The filters, by their names in scope.csv.")
        .option("--sequence", "NAME", "classic or aavso.", "classic", "aavso")
        .option("--seconds", "N", "Of one integration.")
        .option("--precision", "MAG", "Count each reading to this, in place of a fixed exposure.")
        .option("--minimum", "HJD", "The time of a primary minimum.")
        .option("--period", "DAYS", "Of the eclipses.")
        .option("--primary", "MAG", "V at primary minimum.")
        .option("--secondary", "MAG", "V at secondary minimum.")
        .option("--eclipse-fraction", "N", "The part of the period that an eclipse lasts.")
        .option("--secondary-phase", "N", "Of the secondary minimum, for an eccentric orbit.");
  }

  private static String option(String role, String what) {
    return role.equals("variable") ? "--" + what : "--" + role + "-" + what;
  }

  private static String path(Invocation call) {
    return "/programmes/" + ApiClient.escape(call.text(NAME));
  }

  private static ObjectNode withName(Invocation call) {
    return fields(call).put("name", call.text(NAME));
  }

  private static ObjectNode fields(Invocation call) {
    ObjectNode fields = JsonTrees.object().put("sequence", call.optional("--sequence"));
    for (String role : ROLES) {
      ObjectNode object = JsonTrees.object();
      if (call.has("--" + role)) {
        object.put("name", call.text("--" + role));
      }
      if (call.has(option(role, "position"))) {
        object.put("position", call.text(option(role, "position")));
      }
      copy(call, option(role, "v"), object, "v_mag");
      copy(call, option(role, "b-v"), object, "b_v_mag");
      setIfAny(fields, role, object);
    }
    ObjectNode eclipses = JsonTrees.object();
    copy(call, "--minimum", eclipses, "minimum_hjd");
    copy(call, "--period", eclipses, "period_d");
    copy(call, "--primary", eclipses, "primary_v_mag");
    copy(call, "--secondary", eclipses, "secondary_v_mag");
    copy(call, "--eclipse-fraction", eclipses, "fraction_of_period");
    copy(call, "--secondary-phase", eclipses, "secondary_phase");
    setIfAny(fields, "eclipses", eclipses);
    copy(call, "--seconds", fields, "integration_s");
    copy(call, "--precision", fields, "precision_mag");
    if (call.has("--filters")) {
      ArrayNode filters = fields.putArray("filters");
      if (!call.text("--filters").equals(NONE)) {
        List.of(call.text("--filters").strip().split("[,\\s]+")).forEach(filters::add);
      }
    }
    return fields;
  }

  private static void copy(Invocation call, String option, ObjectNode into, String field) {
    if (call.has(option)) {
      into.put(field, call.text(option).equals(NONE) ? null : call.optionalNumber(option));
    }
  }

  private static void setIfAny(ObjectNode fields, String name, ObjectNode value) {
    if (!value.isEmpty()) {
      fields.set(name, value);
    }
  }

  private static void edit(Invocation call) throws InterruptedException {
    ObjectNode fields = fields(call).put("name", call.optional("--name"));
    if (call.has("--catalogue-eclipses")) {
      fields.put("catalogue_eclipses", true);
    }
    if (call.has("--no-eclipses")) {
      fields.putNull("eclipses");
    }
    show(call, call.server().put(path(call), fields));
  }

  private static void suggest(Invocation call) throws InterruptedException {
    StringBuilder query =
        new StringBuilder("/suggestion?name=" + ApiClient.escape(call.text(NAME)));
    fields(call)
        .path("variable")
        .forEachEntry(
            (name, value) -> query.append("&" + name + "=" + ApiClient.escape(value.asText())));
    show(call, call.server().get(query.toString()));
  }

  private static void list(Invocation call) throws InterruptedException {
    call.print(
        call.server().get("/programmes"),
        all ->
            TextFormats.table(
                List.of("Programme", "Position (J2000)", "V", "Comparison", "Check", "Period (d)"),
                all.path("programmes"),
                one ->
                    List.of(
                        field(one, "name"),
                        field(one.path("variable"), "position"),
                        number(one.path("variable"), "v_mag", "%.2f"),
                        field(one.path("comparison"), "name"),
                        field(one.path("check"), "name"),
                        plain(one.path("eclipses"), "period_d"))));
  }

  private static void show(Invocation call, JsonNode programme) {
    CatalogueCommands.warn(call, programme);
    call.print(
        programme, one -> objects(one) + "\n" + method(one) + eclipses(one.path("eclipses")));
  }

  private static String objects(JsonNode programme) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "Name", "Position (J2000)", "V", "B-V"));
    for (String role : ROLES) {
      JsonNode object = programme.path(role);
      rows.add(
          List.of(
              role,
              field(object, "name"),
              field(object, "position"),
              number(object, "v_mag", "%.2f"),
              number(object, "b_v_mag", "%+.2f")));
    }
    return TextFormats.table(rows);
  }

  private static String method(JsonNode programme) {
    return "The "
        + field(programme, "sequence")
        + " sequence in "
        + (programme.path("filters").isEmpty()
            ? "the default filter"
            : TextFormats.joined(programme.path("filters")))
        + (programme.hasNonNull("integration_s")
            ? ", integrations of " + plain(programme, "integration_s") + " s"
            : "")
        + (programme.hasNonNull("precision_mag")
            ? ", each reading to " + plain(programme, "precision_mag") + " mag"
            : "")
        + ".";
  }

  private static String eclipses(JsonNode eclipses) {
    return eclipses.isObject()
        ? "\nMinima at HJD "
            + plain(eclipses, "minimum_hjd")
            + " + "
            + plain(eclipses, "period_d")
            + " E, down to V = "
            + plain(eclipses, "primary_v_mag")
            + (eclipses.hasNonNull("secondary_phase")
                ? ", with the secondary at phase " + plain(eclipses, "secondary_phase")
                : "")
            + "."
        : "";
  }
}
