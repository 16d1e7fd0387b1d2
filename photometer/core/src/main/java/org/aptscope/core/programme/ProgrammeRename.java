package org.aptscope.core.programme;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.DataRename;

/**
 * Renames a programme together with its data. The two names are noted on the disk first, and the
 * change to {@code objectlist.csv} decides: after a crash, the data is moved if that was made.
 * Thread-safe.
 */
public final class ProgrammeRename {
  public static final String FILE = "unfinished-rename.csv";

  private static final Columns COLUMNS = Columns.of("old_name", "new_name");
  private static final Object RENAMING = new Object();

  private final Path note;
  private final Programmes programmes;
  private final DataFolder folder;

  public ProgrammeRename(Home home) {
    note = home.resolve(FILE);
    programmes = new Programmes(home);
    folder = new DataFolder(home.folder());
  }

  /** Whether both names have data, which a rename would mix. */
  public boolean wouldMix(String from, String to) {
    return folder.hasDataOf(from) && folder.hasDataOf(to);
  }

  /** The caller sees to it that no run uses the programme, and that the new name is free. */
  public void rename(String from, Programme renamed) throws IOException {
    synchronized (RENAMING) {
      finish();
      Csv.replace(
          note,
          "A rename that aptscope finishes when it next starts.",
          COLUMNS.names(),
          List.of(List.of(from, renamed.name())));
      programmes.replace(from, renamed);
      finish();
    }
  }

  /** Finishes a rename that a crash or a full disk cut short, if there is one. */
  public void finish() throws IOException {
    synchronized (RENAMING) {
      if (!Files.exists(note)) {
        return;
      }
      for (Row row : Table.read(note, COLUMNS)) {
        String from = row.text("old_name");
        Optional<String> to =
            programmes
                .find(row.text("new_name"))
                .map(Programme::name)
                .filter(name -> !isListed(from));
        if (to.isPresent()) {
          DataRename.move(folder, from, to.get());
        }
      }
      TextFile.delete(note);
    }
  }

  /** Exactly, since a rename may change only the case or the spacing. */
  private boolean isListed(String name) {
    return programmes.find(name).filter(programme -> programme.name().equals(name)).isPresent();
  }
}
