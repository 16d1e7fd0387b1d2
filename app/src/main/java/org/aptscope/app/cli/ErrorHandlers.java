package org.aptscope.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refused;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Turns what a subcommand throws into one line on stderr and an exit status. */
public final class ErrorHandlers {
  private ErrorHandlers() {}

  public static int usage(CommandLine.ParameterException e, String[] arguments) {
    CommandLine command = e.getCommandLine();
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return help(command.getCommandSpec().root().commandLine(), arguments);
    }
    command
        .getErr()
        .println(
            "aptscope: "
                + UsageMistake.describe(e)
                + " (see '"
                + command.getCommandSpec().qualifiedName()
                + " --help')");
    return 2;
  }

  /** Answers {@code help} and {@code help run start}, which people try before {@code --help}. */
  private static int help(CommandLine root, String[] arguments) {
    CommandLine command = root;
    for (int i = 1; i < arguments.length; i++) {
      command = command.getSubcommands().getOrDefault(arguments[i], command);
    }
    command.usage(root.getOut());
    return 0;
  }

  public static int execution(Exception thrown, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    Throwable e = thrown instanceof UncheckedIOException wrapped ? wrapped.getCause() : thrown;
    if (!(e instanceof BadInput
        || e instanceof IOException
        || e instanceof CommandException
        || e instanceof Refused)) {
      throw thrown;
    }
    command.getErr().println("aptscope: " + describe(e));
    return e instanceof BadInput || e instanceof NoSuchFileException ? 2 : 1;
  }

  private static @Nullable String describe(Throwable e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file";
    }
    if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    return e.getMessage();
  }
}
