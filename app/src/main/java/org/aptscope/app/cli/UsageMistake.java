package org.aptscope.app.cli;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What is wrong with a command line, in an observer's words rather than Java's. */
final class UsageMistake {
  private static final int MOST_EDITS = 2;

  private UsageMistake() {}

  static String describe(ParameterException e) {
    if (e.getCause() instanceof BadInput bad) {
      return String.valueOf(bad.getMessage());
    }
    if (e instanceof UnmatchedArgumentException spare && !spare.getUnmatched().isEmpty()) {
      return unmatched(spare.getUnmatched().get(0), e.getCommandLine().getCommandSpec());
    }
    ArgSpec argument = e.getArgSpec();
    if (argument != null && e.getCause() instanceof CommandLine.TypeConversionException) {
      String name =
          argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
      String wanted = wanted(argument.type());
      if (!wanted.isEmpty()) {
        return name + " takes " + wanted + ", not \"" + e.getValue() + "\"";
      }
    }
    return String.valueOf(e.getMessage());
  }

  private static String unmatched(String word, CommandSpec command) {
    if (word.matches("--?[A-Za-z].*")) {
      String option = word.replaceFirst("=.*", "");
      return command.parent() == null
          ? option + " goes after the command's name"
          : "there is no option " + option + suggestion(option, command.optionsMap().keySet());
    }
    return command.subcommands().isEmpty()
        ? "\"" + word + "\" is not expected; put quotes round a name that holds a space"
        : "there is no command \"" + word + "\"" + suggestion(word, command.subcommands().keySet());
  }

  private static String wanted(Class<?> type) {
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
          .collect(Collectors.joining(" or "));
    }
    return switch (type.getSimpleName()) {
      case "double", "Double" -> "a number such as 12 or 0.5";
      case "int", "Integer", "long", "Long" -> "a whole number";
      default -> "";
    };
  }

  /** Picocli's own suggestions go by pairs of letters, and so offer "time" for "dmeo". */
  private static String suggestion(String typed, Collection<String> names) {
    String word = typed.toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(name -> editDistance(word, name) <= Math.min(MOST_EDITS, word.length() / 2))
        .min(Comparator.comparingInt(name -> editDistance(word, name)))
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }

  /** Levenshtein's distance. */
  private static int editDistance(String typed, String name) {
    int[] row = new int[name.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < typed.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (typed.charAt(i) == name.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[name.length()];
  }
}
