package org.aptscope.app.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Main;
import org.aptscope.core.Version;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the man page and the bash completion from the commands themselves. */
public final class ManPageWriter {
  private ManPageWriter() {}

  /** The one argument is the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    CommandLine root = Main.commandLine("");
    // The completion is sourced, never run, so it needs no interpreter line.
    Files.writeString(
        folder.resolve("aptscope.bash"),
        AutoComplete.bash("aptscope", root).replaceFirst("^#!.*\n", ""));
    Files.writeString(folder.resolve("aptscope.1"), page(root));
  }

  private static String page(CommandLine root) {
    StringBuilder page =
        new StringBuilder(".TH APTSCOPE 1 \"\" \"aptscope " + Version.NUMBER + "\"\n");
    page.append(
        """
        .SH NAME
        aptscope \\- control and photometry for the Automatic Photometric Telescope
        .SH SYNOPSIS
        .B aptscope
        .I command
        .RI [ options ]
        .SH DESCRIPTION
        .B aptscope serve
        runs the telescope; the other commands talk to it, or work on its files.
        Results go to standard output, and logs and progress to standard error.
        .SH COMMANDS
        """);
    root.getSubcommands().values().forEach(command -> describe(command, page));
    return page
        + """
        .SH EXIT STATUS
        0 done; 1 failed or refused; 2 bad usage or input.
        .SH ENVIRONMENT
        .TP
        .B APTSCOPE_HOME
        The folder of settings and data, in place of ~/.aptscope. The service uses /var/lib/aptscope.
        .TP
        .B APTSCOPE_JAVA_OPTS
        Further flags for Java.
        .SH SEE ALSO
        The manual, in /usr/share/doc/aptscope.
        """;
  }

  private static void describe(CommandLine command, StringBuilder page) {
    page.append(".SS ").append(escape(command.getCommandSpec().qualifiedName())).append("\n.nf\n");
    command
        .setUsageHelpWidth(72)
        .getUsageMessage(CommandLine.Help.Ansi.OFF)
        .lines()
        .filter(line -> !line.matches(" +-[hV], --(help|version) .*"))
        .forEach(line -> page.append("\\&").append(escape(line)).append('\n'));
    page.append(".fi\n");
    command.getSubcommands().values().stream().distinct().forEach(inner -> describe(inner, page));
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-");
  }
}
