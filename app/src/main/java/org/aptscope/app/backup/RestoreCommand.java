package org.aptscope.app.backup;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.HomeGroup;
import org.aptscope.disk.Disk;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aptscope restore}. */
@Command(
    description =
        "Check an archive of 'aptscope backup', and unpack it into a home that is new or empty.")
public final class RestoreCommand implements Callable<Integer> {
  @Mixin private HomeOption homeOption = new HomeOption();
  @Mixin private Output output = new Output();

  @Parameters(paramLabel = "FILE", description = "The archive.")
  private Path file = Path.of("");

  @Option(names = "--check", description = "Only check that the archive is whole.")
  private boolean onlyCheck;

  @Override
  @SuppressWarnings("try") // The lock does its work by being open.
  public Integer call() throws IOException {
    try (BackupArchive archive = BackupArchive.open(file)) {
      BackupManifest manifest = archive.check();
      List<BackupManifest.Item> items =
          manifest.files().stream().filter(item -> BackupContents.includes(item.name())).toList();
      String what = items.size() + " files, as they were at " + manifest.written();
      Map<String, Object> fields =
          new TreeMap<>(Map.of("files", items.size(), "written", manifest.written()));
      if (onlyCheck) {
        output.print(fields, () -> "The archive is whole: " + what + ".");
        return 0;
      }
      Home home = Home.open(homeOption.path());
      try (Closeable lock = home.lock()) {
        requireEmpty(home);
        unpack(archive, items, home);
      }
      fields.put("home", home.folder().toString());
      output.print(
          fields,
          () ->
              "Restored "
                  + what
                  + ", to "
                  + home.folder()
                  + "\nThe mount's position is not restored, so find home or sync on a star. No run will resume.");
      return 0;
    }
  }

  private static void requireEmpty(Home home) throws IOException {
    for (Path one : children(home.folder())) {
      if (!BackupContents.isScratch(String.valueOf(one.getFileName()))) {
        throw new CommandException(
            home.folder()
                + " is not empty: it has "
                + one.getFileName()
                + "; move its contents elsewhere, or name a new folder with --home");
      }
    }
  }

  /** Nothing gets its real name until all is on the disk, so a full disk leaves no half home. */
  private static void unpack(BackupArchive archive, List<BackupManifest.Item> items, Home home)
      throws IOException {
    try (DraftFolder drafts = DraftFolder.in(home.folder())) {
      for (BackupManifest.Item item : items) {
        Path draft = drafts.path().resolve(item.name());
        archive.extract(item, draft);
        HomeGroup.restrict(
            home,
            draft,
            item.executable() ? HomeGroup.Access.RUN : HomeGroup.Access.READ_AND_WRITE);
      }
      for (Path one : children(drafts.path())) {
        Disk.move(one, home.folder().resolve(one.getFileName()));
      }
    }
  }

  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.sorted().toList();
    }
  }
}
