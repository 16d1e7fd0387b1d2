package org.aptscope.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
   */
  public record Setup(List<Path> homes, Map<String, String> environment, Offline offline) {}

  public static final List<String> NAMES =
      List.of(
          ("status run goto sync jog stop park unpark mount search centre count filter hv"
                  + " programme observer config site clock log who kick endpoints lock unlock send shutdown console")
              .split(" "));

  private NativeClient() {}

  /** One of {@link #NAMES}, ready to be added as a subcommand. */
  public static CommandSpec command(String name, Setup setup) {
    return verb(name).spec(name, call -> Servers.of(call, setup));
  }

  /** Not a table of lambdas, each of which would add to the start of every command. */
  static Verb verb(String name) {
    return switch (name) {
      case "status" -> StationVerbs.status();
      case "run" -> RunVerbs.run();
      case "goto" -> SlewVerbs.goTo();
      case "sync" -> SlewVerbs.sync();
      case "jog" -> SlewVerbs.jog();
      case "stop" -> SlewVerbs.stop();
      case "park" -> SlewVerbs.park();
      case "unpark" -> SlewVerbs.unpark();
      case "mount" -> MountVerbs.mount();
      case "search" -> RunVerbs.search();
      case "centre" -> RunVerbs.centre();
      case "count" -> RunVerbs.count();
      case "filter" -> TubeVerbs.filter();
      case "hv" -> TubeVerbs.hv();
      case "programme" -> ProgrammeVerbs.programme();
      case "observer" -> HomeVerbs.observer();
      case "config" -> HomeVerbs.config();
      case "site" -> StationVerbs.site();
      case "clock" -> StationVerbs.clock();
      case "log" -> StationVerbs.log();
      case "who" -> StationVerbs.who();
      case "kick" -> StationVerbs.kick();
      case "endpoints" -> StationVerbs.endpoints();
      case "lock" -> StationVerbs.lock();
      case "unlock" -> StationVerbs.unlock();
      case "send" -> StationVerbs.send();
      case "shutdown" -> StationVerbs.shutdown();
      case "console" -> Console.verb();
      default -> throw new IllegalArgumentException(name + " is not a command of the client");
    };
  }
}
