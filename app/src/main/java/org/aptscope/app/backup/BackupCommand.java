package org.aptscope.app.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.BadInput;
import org.aptscope.disk.Disk;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aptscope backup}. */
@Command(
    description =
        "Write a home's settings and data to one zip file, even while the server is running.")
public final class BackupCommand implements Callable<Integer> {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("'aptscope-backup-'uuuu-MM-dd-HHmmss'.zip'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  @Mixin private HomeOption homeOption = new HomeOption();
  @Mixin private Output output = new Output();

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "The archive, or a folder for one named by the time (default: the current folder).")
  private Path given = Path.of("");

  @Option(names = "--force", description = "Replace FILE if it is there already.")
  private boolean force;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Files.isDirectory(homeOption.path())) {
      throw new BadInput("there is no home at " + homeOption.path() + "; name it with --home");
    }
    Path home = homeOption.path().toRealPath();
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Path archive =
        (Files.isDirectory(given) ? given.resolve(NAME.format(now)) : given).toAbsolutePath();
    Path folder = Objects.requireNonNull(archive.getParent());
    if (!Files.isDirectory(folder)) {
      throw new BadInput(
          "there is no folder " + folder + "; make it, or see whether its disk is mounted");
    }
    if (folder.toRealPath().startsWith(home)) {
      throw new BadInput(
          "a backup inside the home would be lost with it; name a file or folder elsewhere");
    }
    if (Files.exists(archive) && !force) {
      throw new CommandException(
          archive + " is there already; give another name, or --force to replace it");
    }
    BackupManifest manifest;
    List<String> warnings;
    try (DraftFolder drafts = DraftFolder.in(folder)) {
      HomeCopy copy = new HomeCopy(home, drafts.path());
      copy.take();
      if (copy.files().isEmpty()) {
        throw new BadInput(home + " holds no settings or data; name the home with --home");
      }
      warnings = copy.warnings();
      if (!warnings.isEmpty() && Files.exists(archive)) {
        throw new CommandException(
            archive
                + " is kept, since the new archive would not be whole: "
                + String.join("; ", warnings));
      }
      // Only an archive that has been read back may take the place of an earlier one.
      Path draft = drafts.path().resolve("archive.zip");
      Disk.replacePrivately(draft, out -> BackupArchive.write(out, copy.files(), now));
      try (BackupArchive written = BackupArchive.open(draft)) {
        manifest = written.check();
      }
      place(draft, archive);
    }
    warnings.forEach(warning -> output.err().println("aptscope: warning: " + warning));
    output.print(
        new TreeMap<>(
            Map.of(
                "archive",
                archive.toString(),
                "home",
                home.toString(),
                "files",
                manifest.files().size(),
                "bytes",
                manifest.bytes(),
                "warnings",
                warnings)),
        () ->
            "Wrote "
                + manifest.files().size()
                + " files of "
                + home
                + " to "
                + archive
                + "\nIt holds the access token and any addresses for notifications, so keep it private.");
    return warnings.isEmpty() ? 0 : 1;
  }

  private void place(Path draft, Path archive) throws IOException {
    if (force && Files.exists(archive)) {
      Disk.replacePrivately(archive, out -> Files.copy(draft, out));
    } else {
      Disk.move(draft, archive);
    }
  }
}
