package org.aptscope.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTest {
  private static final Columns COLUMNS = Columns.of("name", "mag", "done").appended();

  private static void append(Path file, String name) {
    Csv.append(file, COLUMNS, List.of(List.of(name, "2.5", "yes")));
  }

  private static List<String> read(Path file) {
    return Table.read(file, COLUMNS).stream()
        .map(row -> row.text("name") + " " + row.number("mag"))
        .toList();
  }

  @Property(tries = 500, seed = "1")
  void anyTextComesBackAsItWasWritten(
      @ForAll
          @StringLength(max = 6)
          @Chars({'=', '+', '-', '@', '#', '\'', '"', ',', ';', ' ', '1', 'é'})
          String text) {
    String file = "name,mag,done\n" + Csv.line(List.of(text, "1", "yes")) + "\n";
    Table table = Table.open("t", new ByteArrayInputStream(file.getBytes(UTF_8)), COLUMNS);
    assertThat(table.rows().get(0).cell(0)).isEqualTo(text.strip());
  }

  @Test
  void formulasAreDisarmedButNumbersAndDeclinationsAreNot() {
    assertThat(Csv.line(List.of("=1+1", "@SUM(A1)", "-1+cmd", "a;=b", "-1.5", "-05:23:10.2")))
        .isEqualTo("'=1+1,'@SUM(A1),'-1+cmd,\"a;'=b\",-1.5,-05:23:10.2");
  }

  @Test
  void aFileThatASpreadsheetSavedIsContinuedInItsOwnManner(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("a.csv");
    for (Charset charset : List.of(UTF_16LE, Lines.WINDOWS, UTF_8)) {
      String saved = "Mag;My note;Name;Done\r\n1,5;très;A;yes\r\n";
      Files.writeString(file, saved, charset);
      append(file, "Mérope");
      assertThat(Files.readString(file, charset)).isEqualTo(saved + "\"2,5\";;Mérope;yes\r\n");
    }
  }

  @Test
  void aFileThatCannotHoldTheNewRowIsWidenedAndLosesNothing(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("a.csv");
    Files.writeString(file, "Mérope,1.5\nB,1.0\n", Lines.WINDOWS);
    append(file, "β Lyr");
    assertThat(Files.readString(file))
        .isEqualTo("\uFEFFname,mag,done\nMérope,1.5\nB,1.0\nβ Lyr,2.5,yes\n");
  }

  @Test
  void appendingAfterACutAtAnyByteKeepsEveryWholeRowAndInventsNone(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("a.csv");
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      String whole = "name,mag,done\nA,1.5,yes\n";
      byte[] bytes = (whole + "\"B, é\",12.25,yes\n").getBytes(charset);
      for (int cut = whole.getBytes(charset).length; cut <= bytes.length; cut++) {
        Files.write(file, Arrays.copyOf(bytes, cut));
        append(file, "C");
        assertThat(read(file))
            .as("cut at %d in %s", cut, charset)
            .isIn(List.of("A 1.5", "C 2.5"), List.of("A 1.5", "B, é 12.25", "C 2.5"));
      }
    }
  }

  @Test
  void anAppendThatRunsOutOfRoomLeavesTheFileAsItWas(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("a.csv");
    append(file, "A");
    String before = Files.readString(file);
    Process cramped =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f 1 && exec \"$@\"",
                "sh",
                System.getProperty("java.home") + "/bin/java",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Cramped.class.getName(),
                file.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(cramped.getInputStream().readAllBytes(), UTF_8)).contains("is as it was");
    assertThat(Files.readString(file)).isEqualTo(before);
    append(file, "B");
    assertThat(read(file)).containsExactly("A 2.5", "B 2.5");
  }

  /** Appends more than its limit on file size allows. */
  static final class Cramped {
    public static void main(String[] arguments) {
      try {
        append(Path.of(arguments[0]), "x".repeat(5000));
      } catch (UncheckedIOException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void anAmendedRowThatRanOverSeveralLinesLeavesNoneOfThemBehind(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("stars.csv");
    Files.writeString(
        file, "name,note\n# mine\nold,\"two\nlines\"\nother,\"these\nstay\"\n\nold,last");
    Csv.amend(
        file, Columns.of("name", "note"), "name", row -> row.text("name").replace("old", "new"));
    assertThat(file)
        .hasContent("name,note\n# mine\nnew,two lines\nother,\"these\nstay\"\n\nnew,last");
  }
}
