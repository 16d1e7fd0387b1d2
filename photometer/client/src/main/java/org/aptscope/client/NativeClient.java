package org.aptscope.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The client's commands, for a program to put on its command line. */
public final class NativeClient {
  /** A reply of the API. */
  @SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
  public record Answer(int status, byte[] body) {}

  /** Answers for a home on which no server runs, where only its files are concerned. */
  public interface Offline {
    Answer answer(Path home, String method, String uri, byte[] body) throws IOException;
  }

  /**
   * What the client is told of its surroundings.
   *
   * @param homes where to look for a server without {@code --home}; the real telescope's first
   * @param environment the process's variables
   * @param consoleCommands adds the program's other commands to those of the interactive console
   */
  public record Setup(
      List<Path> homes,
      Map<String, String> environment,
      Offline offline,
      Consumer<CommandLine> consoleCommands) {}

  public static final List<String> NAMES =
      List.of(
          ("setup status run goto sync jog stop park unpark roof mount finder search centre count filter hv commission"
                  + " programme observer config site clock alarm log who kick endpoints lock unlock send shutdown console")
              .split(" "));

  private NativeClient() {}

  /** One of {@link #NAMES}, ready to be added as a subcommand. */
  public static CommandSpec command(String name, Setup setup) {
    ClientCommand command =
        name.equals("console") ? Console.command(setup.consoleCommands()) : command(name);
    return command.spec(name, call -> ApiClient.of(call, setup));
  }

  /** Not a table of lambdas, each of which would add to the start of every command. */
  static ClientCommand command(String name) {
    return switch (name) {
      case "setup" -> SetupCommand.setup();
      case "status" -> ObservatoryCommands.status();
      case "run" -> RunCommands.run();
      case "goto" -> SlewCommands.goTo();
      case "sync" -> SlewCommands.sync();
      case "jog" -> SlewCommands.jog();
      case "stop" -> SlewCommands.stop();
      case "park" -> SlewCommands.park();
      case "unpark" -> SlewCommands.unpark();
      case "roof" -> RoofCommands.roof();
      case "mount" -> MountCommands.mount();
      case "finder" -> FinderCommand.finder();
      case "search" -> RunCommands.search();
      case "centre" -> RunCommands.centre();
      case "count" -> RunCommands.count();
      case "filter" -> PmtCommands.filter();
      case "hv" -> PmtCommands.hv();
      case "commission" -> CommissionCommands.commission();
      case "programme" -> ProgrammeCommands.programme();
      case "observer" -> HomeCommands.observer();
      case "config" -> HomeCommands.config();
      case "site" -> ObservatoryCommands.site();
      case "clock" -> ObservatoryCommands.clock();
      case "alarm" -> ObservatoryCommands.alarm();
      case "log" -> ObservatoryCommands.log();
      case "who" -> ObservatoryCommands.who();
      case "kick" -> ObservatoryCommands.kick();
      case "endpoints" -> ObservatoryCommands.endpoints();
      case "lock" -> ObservatoryCommands.lock();
      case "unlock" -> ObservatoryCommands.unlock();
      case "send" -> ObservatoryCommands.send();
      case "shutdown" -> ObservatoryCommands.shutdown();

      default -> throw new IllegalArgumentException(name + " is not a command of the client");
    };
  }
}
