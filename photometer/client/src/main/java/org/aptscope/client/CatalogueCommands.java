package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;
import static org.aptscope.client.TextFormats.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** {@code aptscope programme find} and {@code import}. */
final class CatalogueCommands {
  private static final String SEARCH = "SEARCH";
  private static final Map<String, String> FIELDS =
      Map.of(
          SEARCH, "search", "--night", "night", "--faintest", "faintest_v_mag", "--limit", "limit");

  private CatalogueCommands() {}

  static ClientCommand find() {
    return new ClientCommand(
            "List the catalogue's eclipsing binaries that suit this site, season and instrument.")
        .optionalWords(SEARCH, "A name, a constellation such as Cyg, or a type: EA, EB or EW.")
        .option("--night", "DATE", "The evening's date (default: today's).")
        .option(
            "--faintest",
            "MAG",
            "The faintest V at minimum (default: what the photometer measures well).")
        .option("--limit", "N", "How many to list (default: 30).")
        .flag("--all", "Also those that do not suit, with the reason.")
        .runs(CatalogueCommands::search);
  }

  static ClientCommand importList() {
    return new ClientCommand(
            "Import a table of stars, the AAVSO's PEP star list, or one of Kreiner's lists of elements.")
        .word("FILE", "The list.")
        .flag(
            "--replace",
            "Also replace programmes of the PEP list, and elements that did not come from the catalogue.")
        .runs(
            call -> {
              JsonNode result =
                  Transfers.upload(
                      call, "POST", "/programmes/import?replace=" + call.has("--replace") + "&");
              warn(call, result);
              call.print(result, CatalogueCommands::imported);
            });
  }

  static void warn(Invocation call, JsonNode reply) {
    reply.path("warnings").forEach(warning -> call.progress("warning: " + warning.asText()));
  }

  private static void search(Invocation call) throws InterruptedException {
    StringBuilder query = new StringBuilder("/catalogue?all=" + call.has("--all"));
    FIELDS.forEach(
        (option, name) -> {
          String typed = call.optional(option);
          if (typed != null) {
            query.append('&').append(name).append('=').append(ApiClient.escape(typed));
          }
        });
    call.print(call.server().get(query.toString()), CatalogueCommands::found);
  }

  private static String found(JsonNode result) {
    JsonNode stars = result.path("stars");
    String scope =
        " for the night of "
            + field(result, "night")
            + ", to V = "
            + number(result, "faintest_v_mag", "%.1f")
            + " at minimum.";
    if (stars.isEmpty()) {
      return "The catalogue has no such star" + scope;
    }
    return TextFormats.table(
            List.of(
                "Star",
                "Type",
                "V",
                "At minimum",
                "Period (d)",
                "Hours up",
                "Minima a month",
                "+/- (min)",
                ""),
            stars,
            CatalogueCommands::row)
        + "\n"
        + stars.size()
        + " of "
        + field(result, "matches")
        + scope
        + " 'aptscope programme add NAME' adds one.";
  }

  private static List<String> row(JsonNode star) {
    String suitability = field(star, "suitability");
    return List.of(
        field(star, "name"),
        field(star, "type"),
        number(star, "v_mag", "%.2f"),
        number(star.path("eclipses"), "primary_v_mag", "%.2f"),
        number(star.path("eclipses"), "period_d", "%.4f"),
        String.format(Locale.ROOT, "%.1f", star.path("in_reach_s").asDouble() / 3600),
        number(star, "minima_a_month", "%.1f"),
        Long.toString(Math.round(star.path("uncertainty_s").asDouble() / 60)),
        !suitability.equals("suits")
            ? suitability.replace('_', ' ')
            : star.path("has_programme").asBoolean() ? "has a programme" : "");
  }

  private static String imported(JsonNode result) {
    List<String> lines = new ArrayList<>();
    if (!result.path("columns").isEmpty()) {
      StringJoiner columns = new StringJoiner(", ", "Columns used: ", ".");
      result
          .path("columns")
          .forEach(
              column ->
                  columns.add("\"" + field(column, "title") + "\" as " + field(column, "read_as")));
      lines.add(columns.toString());
    }
    if (result.path("catalogued").asInt() > 0) {
      lines.add("The catalogue has new elements of " + field(result, "catalogued") + " stars.");
    }
    lines.add(
        "Imported "
            + result.path("imported").size()
            + (result.path("kept").isEmpty()
                ? "."
                : "; kept as they were (see --replace): "
                    + TextFormats.joined(result.path("kept"))));
    if (!result.path("updated").isEmpty()) {
      lines.add(
          "These programmes took only the new elements: "
              + TextFormats.joined(result.path("updated")));
    }
    return String.join("\n", lines);
  }
}
