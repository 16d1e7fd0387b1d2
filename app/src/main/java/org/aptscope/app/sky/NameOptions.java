package org.aptscope.app.sky;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.FixedTarget;
import org.aptscope.astro.Target;
import org.aptscope.astro.names.Resolver;
import org.aptscope.astro.names.Sesame;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import picocli.CommandLine.Option;

/**
 * How names become targets: by what is built in, the home's programmes, Sesame's earlier answers,
 * and Sesame, in that order.
 */
final class NameOptions {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  @Option(
      names = "--online",
      description =
          "Ask CDS Sesame for names that are not built in. Its answers are kept in the home.")
  private boolean online;

  @Option(
      names = "--sesame",
      paramLabel = "URL",
      description = "A mirror of Sesame for --online (default: ${DEFAULT-VALUE}).")
  private URI service = Sesame.CDS;

  /**
   * The programmes of a server whose home cannot be read are not looked in, nor this computer's.
   */
  Target resolve(String text, ServerOption source) {
    if (service.getHost() == null
        || !Set.of("http", "https").contains(String.valueOf(service.getScheme()))) {
      throw new BadInput("--sesame takes a web address, such as " + Sesame.CDS);
    }
    Optional<Path> home = source.readableHome();
    Sesame sesame =
        new Sesame(service, home.orElseGet(source.homeOption()::path).resolve("sesame"), TIMEOUT);
    return new Resolver(
            name ->
                home.flatMap(folder -> listed(name, folder))
                    .or(() -> sesame.remembered(name))
                    .or(() -> ask(sesame, name)))
        .find(text)
        .orElseThrow(
            () ->
                new BadInput(
                    "\""
                        + text
                        + (online
                            ? "\" is not known to Sesame either; check the spelling, or give coordinates"
                            : "\" is not in the built-in catalogue; give coordinates or a HIP number,"
                                + " or add --online to ask Sesame")));
  }

  private static Optional<Target> listed(String name, Path home) {
    if (!Files.exists(home.resolve(Programmes.FILE))) {
      return Optional.empty();
    }
    List<FieldObject> objects =
        new Programmes(new Home(home))
            .all().stream().flatMap(programme -> programme.objects().stream()).toList();
    return Names.matching(objects, FieldObject::name, name).stream()
        .findFirst()
        .map(object -> new FixedTarget(object.name(), object.position()));
  }

  private Optional<Target> ask(Sesame sesame, String name) {
    try {
      return online ? sesame.ask(name) : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
