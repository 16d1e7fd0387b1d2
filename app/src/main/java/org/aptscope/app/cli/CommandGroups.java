package org.aptscope.app.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The list of commands in {@code --help}: by task, with the everyday ones first. */
public final class CommandGroups {
  /** A heading, and the names of its commands with spaces between them. */
  private record Group(String heading, String names) {}

  private static final List<Group> ALL =
      List.of(
          new Group("Getting started", "setup demo serve doctor"),
          new Group("A night's observing", "plan run status stop park console"),
          new Group("Results", "minimum minima report reduce export calibrate rebuild"),
          new Group("Stars and settings", "programme observer config site"),
          new Group(
              "The telescope, a step at a time",
              "goto jog sync unpark mount finder search centre count filter hv roof commission"),
          new Group("The sky and the time", "coords ephemeris time"),
          new Group(
              "Looking after the observatory",
              "log alarm clock notify backup restore lock unlock who kick endpoints shutdown"),
          new Group("For builders and developers", "flash send indi-driver benchmark"));

  private CommandGroups() {}

  public static void showIn(CommandLine root) {
    root.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
    root.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroups::list);
  }

  private static String list(Help help) {
    StringBuilder text = new StringBuilder();
    for (Group group : ALL) {
      Map<String, Help> commands = new LinkedHashMap<>();
      for (String name : group.names.split(" ", -1)) {
        Optional.ofNullable(help.subcommands().get(name))
            .ifPresent(command -> commands.put(name, command));
      }
      if (!commands.isEmpty()) {
        text.append(help.createHeading("%n" + group.heading + ":%n"))
            .append(help.commandList(commands));
      }
    }
    return text.toString();
  }
}
