package org.aptscope.app.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** The forms of an HTTP post. In each, the text stays text and fits the service's limit. */
enum NotificationFormat {
  AUTO,
  JSON,
  NTFY,
  SLACK,
  DISCORD;

  /** What is posted. */
  record Post(Map<String, String> headers, String body) {}

  private static final Map<String, String> OF_JSON =
      Map.of("Content-Type", "application/json; charset=utf-8");
  // ntfy turns a message of 4,096 bytes or more into an attachment.
  private static final int NTFY_BYTES = 4000;
  private static final int SLACK_CHARACTERS = 4000;
  private static final int DISCORD_CHARACTERS = 2000;
  private static final int DISCORD_NO_PREVIEWS = 4;
  private static final String CUT = " [cut short]";

  Post of(Notification notification) {
    String whole = notification.title() + "\n" + notification.message();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    return switch (this) {
      case AUTO, JSON -> new Post(OF_JSON, notification.json());
      case NTFY ->
          new Post(
              Map.of(
                  "Content-Type",
                  "text/plain; charset=utf-8",
                  "Title",
                  header(notification.title()),
                  "Priority",
                  notification.urgent()
                      ? "5"
                      : notification.event().equals("needs_person") ? "4" : "3",
                  "Tags",
                  notification.urgent() ? "rotating_light" : "telescope"),
              fitted(
                  notification.message(),
                  letter -> letter,
                  text -> text.getBytes(StandardCharsets.UTF_8).length,
                  NTFY_BYTES));
      case SLACK -> {
        json.put(
            "text", fitted(whole, NotificationFormat::forSlack, String::length, SLACK_CHARACTERS));
        json.put("mrkdwn", false).put("parse", "none").put("unfurl_links", false);
        yield new Post(OF_JSON, json.toString());
      }
      case DISCORD -> {
        json.put(
            "content",
            fitted(whole, NotificationFormat::forDiscord, String::length, DISCORD_CHARACTERS));
        json.put("flags", DISCORD_NO_PREVIEWS).putObject("allowed_mentions").putArray("parse");
        yield new Post(OF_JSON, json.toString());
      }
    };
  }

  /** As in RFC 2047, unless it is plain ASCII that could not be taken for that. */
  private static String header(String text) {
    return text.matches("[ -~]*") && !text.contains("=?")
        ? text
        : "=?UTF-8?B?"
            + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8))
            + "?=";
  }

  private static String forSlack(String letter) {
    return letter.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String forDiscord(String letter) {
    return "\\*_~`|<>#-[]@".contains(letter) ? "\\" + letter : letter;
  }

  /** Escapes the text, and cuts it if need be, but never within a letter or its escape. */
  private static String fitted(
      String text, UnaryOperator<String> escape, ToIntFunction<String> size, int most) {
    StringBuilder all = new StringBuilder();
    int used = 0;
    int roomForMark = 0;
    for (int letter : text.codePoints().toArray()) {
      String piece = escape.apply(Character.toString(letter));
      used += size.applyAsInt(piece);
      if (used > most) {
        return all.substring(0, roomForMark) + CUT;
      }
      all.append(piece);
      roomForMark = used + CUT.length() <= most ? all.length() : roomForMark;
    }
    return all.toString();
  }
}
