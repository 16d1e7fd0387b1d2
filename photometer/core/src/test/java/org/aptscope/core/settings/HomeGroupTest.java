package org.aptscope.core.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomeGroupTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rwxr-xr-x, READ, rw-------",
    "rwxr-xr-x, READ_AND_WRITE, rw-------",
    "rwxr-xr-x, USE_FOLDER, rwx------",
    "rwxrwxr-x, READ, rw-r-----",
    "rwxrwxr-x, READ_AND_WRITE, rw-rw----",
    "rwxrwxrwx, USE_FOLDER, rwxrwx---"
  })
  void onlyAGroupThatMayWriteToTheHomeGetsAccess(
      String homeMode, HomeGroup.Access access, String expected) throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString(homeMode));
    Path file = Files.createFile(folder.resolve("secret"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));

    HomeGroup.restrict(new Home(folder), file, access);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo(expected);
  }
}
