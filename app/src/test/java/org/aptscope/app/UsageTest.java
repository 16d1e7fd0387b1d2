package org.aptscope.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.aptscope.client.TypedWords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          dmeo                  | there is no command "dmeo"; did you mean demo?
          progamme list         | did you mean programme?
          run strat RZ Cas      | there is no command "strat"; did you mean start?
          xyzzy                 | there is no command "xyzzy" (see
          demo --sede=3         | there is no option --sede; did you mean --seed?
          --home there status   | --home goes after the command's name
          demo --hours 1,5      | --hours takes a number such as 12 or 0.5, not "1,5"
          demo --seed 1.5       | --seed takes a whole number, not "1.5"
          demo --strategy fast  | --strategy takes classic or adaptive, not "fast"
          reduce my night.csv   | my night.csv: no such file
          flash pd my board     | is not expected; put quotes round
          """)
  void aSlipGetsOneLineInPlainWords(String typed, String message) {
    Cli cli = Cli.run((Object[]) typed.split(" "));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.out()).isEmpty();
    assertThat(cli.err()).hasLineCount(1).contains(message);
  }

  @Test
  void helpAsAWordIsTheSameAsTheOption() {
    assertThat(Cli.run("help")).isEqualTo(Cli.run("--help"));
    assertThat(Cli.run("help", "time")).isEqualTo(Cli.run("time", "--help"));
    assertThat(Cli.run("help", "run", "start")).isEqualTo(Cli.run("run", "start", "--help"));
  }

  @Test
  void everyCommandThatDoesSomethingTakesAHome() {
    assertThat(leaves(Main.commandLine("")))
        .hasSizeGreaterThan(50)
        .filteredOn(command -> command.getCommandSpec().findOption("--home") == null)
        .extracting(command -> command.getCommandSpec().qualifiedName())
        .isEmpty();
  }

  private static Stream<CommandLine> leaves(CommandLine command) {
    return command.getSubcommands().isEmpty()
        ? Stream.of(command)
        : command.getSubcommands().values().stream().flatMap(UsageTest::leaves);
  }

  @Test
  void noOptionNeedsAConverterThatTheLauncherLeavesOut() {
    assertThat(arguments(Main.commandLine("")))
        .isNotEmpty()
        .noneMatch(
            argument -> argument.auxiliaryTypes()[0].getName().matches("java\\.(sql|time)\\..*"));
  }

  private static Stream<CommandLine.Model.ArgSpec> arguments(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().args().stream(),
        command.getSubcommands().values().stream().flatMap(UsageTest::arguments));
  }

  @Test
  void theHelpListsEveryCommandOnceUnderItsTask() {
    String help = Cli.run("--help").out();
    assertThat(
            help.lines()
                .filter(line -> line.matches("  [a-z].*"))
                .map(line -> line.strip().split(" ", 2)[0]))
        .as("add a new command to CommandGroups")
        .startsWith("setup")
        .containsExactlyInAnyOrderElementsOf(Main.commandLine("").getSubcommands().keySet());
    assertThat(help)
        .containsSubsequence(
            "Getting started:", "  plan ", "Results:", "  minimum ", "  benchmark ");
  }

  @Test
  void americanSpellingsAreTheSameCommands() {
    assertThat(Cli.run("center", "--help")).isEqualTo(Cli.run("centre", "--help"));
    assertThat(Cli.run("help", "program", "add")).isEqualTo(Cli.run("programme", "add", "--help"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "program add center --name program | programme/add/center/--name/program",
        "plan --catalog | plan/--catalogue",
        "run start RZ Cas --until 11:30 pm --watch | run/start/RZ/Cas/--until/11:30 pm/--watch",
        "run start RZ Cas --from tomorrow 9pm | run/start/RZ/Cas/--from/tomorrow 9pm",
        "run start --until 11:30 AM Leo | run/start/--until/11:30/AM/Leo",
        "coords --time 2026-12-20 12:30 -20:00 | coords/--time/2026-12-20/12:30/-20:00"
      })
  void onlyCommandsOptionsAndTimesAreTidied(String typed, String parsed) {
    List<String> words = List.of(typed.split(" "));
    assertThat(
            String.join(
                "/",
                TypedWords.forParser(Main.commandLine(TypedWords.british(words.get(0))), words)))
        .isEqualTo(parsed);
  }
}
