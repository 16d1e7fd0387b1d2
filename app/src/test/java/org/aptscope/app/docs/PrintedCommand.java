package org.aptscope.app.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.aptscope.astro.names.StarCatalogue;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.Parser;

/**
 * A command on a page of the manual.
 *
 * @param line as it is printed, without the prompt
 * @param shown the lines of output below it, where {@code ...} stands for lines left out
 */
record PrintedCommand(String line, List<String> shown) {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^\\s\"]+)");
  private static final Pattern PROPER_NAME = Pattern.compile("\\b[A-Z][a-z]{3,}\\b");
  private static final StarCatalogue STARS = new StarCatalogue();

  /** Those in the page's blocks of {@code sh}, and of {@code console} with their output. */
  static List<PrintedCommand> on(Path page) throws IOException {
    List<PrintedCommand> commands = new ArrayList<>();
    Parser.builder()
        .build()
        .parse(Files.readString(page))
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(FencedCodeBlock block) {
                assertThat(block.getInfo()).isIn("sh", "console");
                String start = block.getInfo().equals("sh") ? "\\n" : "(?m)^\\$ ";
                for (String part : block.getLiteral().split(start, -1)) {
                  List<String> lines = part.lines().filter(one -> !one.isBlank()).toList();
                  if (!lines.isEmpty()) {
                    commands.add(new PrintedCommand(lines.get(0), lines.subList(1, lines.size())));
                  }
                }
              }

              @Override
              public void visit(Code code) {
                assertThat(code.getLiteral())
                    .as("a command in a sentence would not be run")
                    .doesNotContain("aptscope ");
              }
            });
    return commands;
  }

  /** The words that a shell would give to aptscope. */
  List<String> arguments() {
    assertThat(line)
        .as("a line that needs no shell")
        .matches("(\\./)?aptscope [^$`'|&;<>*#~\\\\]+");
    return WORD.matcher(line)
        .results()
        .skip(1)
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toList();
  }

  void assertShapeOf(String output) {
    List<String> wanted =
        shown.stream()
            .filter(one -> !one.strip().equals("..."))
            .map(PrintedCommand::shape)
            .toList();
    if (!wanted.isEmpty()) {
      assertThat(output.lines().map(PrintedCommand::shape))
          .as("%s printed%n%s", line, output)
          .containsSubsequence(wanted);
    }
  }

  /**
   * A line without what noise and the minute decide: figures, directions and bright stars' names.
   */
  private static String shape(String line) {
    return PROPER_NAME
        .matcher(line)
        .replaceAll(name -> STARS.find(name.group()).isPresent() ? "STAR" : name.group())
        .replaceAll("\\S*/\\.aptscope", "HOME")
        .replaceAll("^.+(?=, of V =)", "STAR")
        .replaceAll("[-+]?\\d+(\\.\\d+)?", "0")
        .replaceAll("\\b((north|south)(-?(east|west))?|east|west|left|right|raise|lower)\\b", "WAY")
        .replaceAll("\\s+", " ")
        .strip();
  }
}
