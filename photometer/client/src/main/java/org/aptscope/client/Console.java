package org.aptscope.client;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The client's commands at a prompt, with the observatory's events shown as they come. */
final class Console {
  private static final String HISTORY = "console-history";
  private static final String KEEPS_TO_ITS_SERVER =
      "the console keeps to its server; give that option when you start it";
  private static final long RETRY_MILLIS = 2000;

  private final Invocation call;
  private final ApiClient server;
  private final Consumer<CommandLine> otherCommands;
  private volatile boolean prompting;
  private volatile ClockText clock = ClockText.UTC;

  Console(Invocation call, Consumer<CommandLine> otherCommands) {
    this.call = call;
    this.otherCommands = otherCommands;
    this.server = call.server();
  }

  static ClientCommand command(Consumer<CommandLine> otherCommands) {
    return new ClientCommand("Type commands at a prompt, or pipe them in.")
        .runs(
            call -> {
              if (isOnTerminal()) {
                try (Terminal terminal =
                    TerminalBuilder.builder().system(true).dumb(true).build()) {
                  new Console(call, otherCommands).prompt(terminal);
                }
              } else {
                new Console(call, otherCommands)
                    .script(
                        new BufferedReader(
                            new InputStreamReader(System.in, StandardCharsets.UTF_8)));
              }
            });
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to ask.
  static boolean isOnTerminal() {
    return System.console() != null;
  }

  /** Stops at the first command that fails, as the rest may depend on it. */
  void script(BufferedReader lines) throws IOException {
    int number = 0;
    for (String line = lines.readLine(); line != null && !isExit(line); line = lines.readLine()) {
      number++;
      int status = execute(line.replace("\uFEFF", ""));
      if (status != 0) {
        throw new ClientException(status, "failed", "stopped at line " + number + ": " + line);
      }
    }
  }

  void prompt(Terminal terminal) throws InterruptedException {
    call.say(StatusText.whole(server.get("/status")));
    call.say("Tab completes, 'help' lists the commands, and 'exit' leaves the telescope as it is.");
    LineReader reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new DefaultParser().quoteChars(new char[] {'"'}))
            .completer(new Completion(commands().getCommandSpec(), server))
            .variable(LineReader.HISTORY_FILE, server.home().resolve(HISTORY))
            .variable(LineReader.HISTORY_IGNORE, "*--token*")
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
    Consumer<String> show = text -> reader.printAbove(TextFormats.printable(text));
    PromptKeyboard keyboard = new PromptKeyboard(server, show, call::bell, System::nanoTime);
    Thread events = new Thread(() -> relay(show, keyboard), "events");
    events.setDaemon(true);
    events.start();
    Thread commands = Thread.currentThread();
    terminal.handle(Terminal.Signal.INT, signal -> commands.interrupt());
    try {
      for (String line = read(reader); !isExit(line); line = read(reader)) {
        if (!keyboard.answer(line)) {
          execute(line);
          keyboard.ignoreTypeAhead();
        }
      }
    } finally {
      events.interrupt();
    }
  }

  private String read(LineReader reader) {
    // A Ctrl-C that came after its command had ended must not interrupt the next one.
    Thread.interrupted();
    prompting = true;
    try {
      return reader.readLine("aptscope> ");
    } catch (UserInterruptException e) {
      // Not an empty line, which would answer a run's prompt.
      return "#";
    } catch (EndOfFileException e) {
      return "exit";
    } finally {
      prompting = false;
    }
  }

  /** Reconnects whenever the server restarts, and reports each loss once. */
  private void relay(Consumer<String> show, PromptKeyboard keyboard) {
    String gone = "";
    try {
      while (true) {
        String why = EventFeed.CLOSING;
        try (EventFeed feed = server.events("types=status,log,point")) {
          if (!gone.isEmpty()) {
            show.accept("the server is back");
          }
          gone = "";
          String own = TextFormats.field(server.get("/access"), "you");
          for (EventFeed.Event event = feed.next(); !event.is("closing"); event = feed.next()) {
            if (!event.is("status")) {
              relay(event, own, show);
              continue;
            }
            clock = ClockText.of(event.data());
            if (prompting) {
              keyboard.follow(event.data().path("run"));
            }
          }
        } catch (ClientException e) {
          if (e.code().equals("kicked")) {
            show.accept(e.getMessage() + ", so it shows no more events");
            return;
          }
          why = e.getMessage();
        }
        if (gone.isEmpty()) {
          gone = why;
          show.accept(why);
        }
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException e) {
      // The console has ended.
    }
  }

  /**
   * While a command runs it prints its own progress, so only warnings and errors are shown then.
   */
  private void relay(EventFeed.Event event, String own, Consumer<String> show) {
    if (event.is("point") && prompting) {
      show.accept(TextFormats.point(event.data(), clock));
    } else if (event.is("log")
        && !TextFormats.field(event.data(), "caller").equals(own)
        && (prompting || !TextFormats.field(event.data(), "level").equals("info"))) {
      show.accept(TextFormats.logLine(event.data(), clock));
    }
  }

  private int execute(String line) {
    if (line.isBlank() || line.strip().startsWith("#")) {
      return 0;
    }
    CommandLine commands = commands();
    List<String> words = List.of(TypedWords.forParser(commands, words(line)));
    if (words.get(0).matches("help|\\?")) {
      CommandLine topic = commands;
      for (String word : words.subList(1, words.size())) {
        topic = topic.getSubcommands().getOrDefault(word, topic);
      }
      topic.usage(call.out());
      return 0;
    }
    List<String> arguments = new ArrayList<>(words);
    if (call.isJson() && !words.contains("--json")) {
      arguments.add("--json");
    }
    return commands.execute(arguments.toArray(String[]::new));
  }

  /** A mark that follows a digit is minutes or seconds of arc, not a quote. */
  private static List<String> words(String line) {
    String marked = line.replaceAll("(?<=\\d)'(\\s*[\\d.,]+)\"", "\u2032$1\u2033");
    if (marked.chars().filter(c -> c == '\'').count() == 1) {
      marked = marked.replace("'", "\\'");
    }
    return new DefaultParser().parse(marked.strip(), 0, Parser.ParseContext.ACCEPT_LINE).words();
  }

  private CommandLine commands() {
    RunningServer.Finder own = this::ownServer;
    CommandSpec root = CommandSpec.wrapWithoutInspection(own).name("");
    root.usageMessage().customSynopsis("COMMAND ..., help COMMAND, or exit");
    NativeClient.NAMES.stream()
        .filter(name -> !name.equals("console"))
        .forEach(
            name -> root.addSubcommand(name, NativeClient.command(name).spec(name, this::connect)));
    CommandLine commands = new CommandLine(root);
    otherCommands.accept(commands);
    addHelp(commands);
    return commands
        .setOut(call.out())
        .setErr(call.err())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, words) -> {
              String cause =
                  commands.getSubcommands().containsKey(words[0])
                      ? e.getMessage()
                      : "there is no command \"" + words[0] + "\"";
              call.progress("aptscope: " + cause + " (see 'help')");
              return 2;
            });
  }

  private static void addHelp(CommandLine parent) {
    for (CommandLine command : parent.getSubcommands().values()) {
      command
          .getCommandSpec()
          .addOption(OptionSpec.builder("-h", "--help").usageHelp(true).hidden(true).build());
      addHelp(command);
    }
  }

  private Optional<RunningServer> ownServer(@Nullable Path home, Consumer<String> warnings)
      throws IOException {
    if (home != null) {
      throw new IOException(KEEPS_TO_ITS_SERVER);
    }
    try {
      return Optional.of(
          RunningServer.of(server)
              .orElseThrow(() -> new IOException("no server is running on " + server.home())));
    } catch (ClientException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private ApiClient connect(Invocation command) {
    if (Stream.of("--home", "--server", "--token", "--timeout").anyMatch(command::has)) {
      throw ClientException.usage(KEEPS_TO_ITS_SERVER);
    }
    return server;
  }

  private static boolean isExit(String line) {
    return line.strip().matches("exit|quit|q");
  }
}
