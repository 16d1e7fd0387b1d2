package org.aptscope.core.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * Keeps what gives control of the telescope to the people who have it already. They are the owner
 * and, if a group may write to the home, that group, whose members could change any setting anyway.
 */
public final class HomeGroup {
  /** What the group may do. */
  public enum Access {
    READ("rw-", "r--"),
    READ_AND_WRITE("rw-", "rw-"),
    RUN("rwx", "rwx"),
    USE_FOLDER("rwx", "rwx");

    private final String owner;
    private final String group;

    Access(String owner, String group) {
      this.owner = owner;
      this.group = group;
    }
  }

  private HomeGroup() {}

  /** Gives the file to its owner and the home's group, and closes it to everyone else. */
  public static void restrict(Home home, Path file, Access access) {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    try {
      PosixFileAttributes folder = Files.readAttributes(home.folder(), PosixFileAttributes.class);
      boolean shared = folder.permissions().contains(PosixFilePermission.GROUP_WRITE);
      if (shared && !view.readAttributes().group().equals(folder.group())) {
        // Closed first, so that it is never open to the wrong group, even if the change fails.
        setMode(view, access.owner + "------");
        view.setGroup(folder.group());
      }
      setMode(view, access.owner + (shared ? access.group : "---") + "---");
    } catch (UnsupportedOperationException | IOException e) {
      // A FAT memory stick has no modes, and the observatory must still open.
      LoggerFactory.getLogger(HomeGroup.class).debug("{} keeps its permissions", file, e);
    }
  }

  private static void setMode(PosixFileAttributeView view, String mode) throws IOException {
    Set<PosixFilePermission> wanted = PosixFilePermissions.fromString(mode);
    // Setting them again would clear a folder's set-group-id bit.
    if (!view.readAttributes().permissions().equals(wanted)) {
      view.setPermissions(wanted);
    }
  }
}
