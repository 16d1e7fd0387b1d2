package org.aptscope.client;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Forgives American spellings, and a time of two words that was left without quotes. */
public final class TypedWords {

  private static final String OF_A_TIME =
      "\\d\\d?:\\d\\d(:\\d\\d)?|(\\d[\\d:.]*)?[ap]\\.?m\\.?|UTC|utc|local|tonight|tomorrow|night";

  private TypedWords() {}

  /** A command or option as aptscope spells it. */
  public static String british(String word) {
    return word.replaceAll("\\bcenter\\b", "centre")
        .replaceAll("\\bprogram(?=s?\\b)", "programme")
        .replaceAll("\\bcatalog\\b", "catalogue");
  }

  /** The words as the parser wants them. Names and values are never respelt. */
  public static String[] forParser(CommandLine root, List<String> typed) {
    List<String> words = new ArrayList<>();
    CommandSpec command = root.getCommandSpec();
    int next = 0;
    while (next < typed.size()) {
      String word = typed.get(next++);
      String spelt = british(word);
      CommandLine inner = command.subcommands().get(spelt);
      OptionSpec option = command.optionsMap().get(spelt);
      words.add(inner != null || option != null ? spelt : word);
      if (inner != null) {
        command = inner.getCommandSpec();
      } else if (option != null && option.arity().min() > 0 && next < typed.size()) {
        int end = option.paramLabel().matches("TIME|DATE") ? endOfTime(typed, next) : next + 1;
        words.add(String.join(" ", typed.subList(next, end)));
        next = end;
      }
    }
    return words.toArray(String[]::new);
  }

  /**
   * Only words that run up to the next option are taken, since "am Leo" or "12:30 -20:00" may be a
   * target.
   */
  private static int endOfTime(List<String> typed, int first) {
    int end = first + 1;
    while (end < typed.size() && typed.get(end).matches("(?i)" + OF_A_TIME)) {
      end++;
    }
    return end == typed.size() || typed.get(end).startsWith("--") ? end : first + 1;
  }
}
