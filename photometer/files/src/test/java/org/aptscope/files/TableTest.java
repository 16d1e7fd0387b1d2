package org.aptscope.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TableTest {
  private static final Columns COLUMNS = Columns.of("name", "mag").optional("b_v");
  private static final String CLEAN = "name,mag,b_v\nBételgeuse,0.45,1.5\nHD 1,-1.25,\n";

  private static Table open(byte[] bytes, Columns columns) {
    return Table.open("stars.csv", new ByteArrayInputStream(bytes), columns);
  }

  private static List<String> read(byte[] bytes) {
    return open(bytes, COLUMNS).rows().stream()
        .map(r -> r.text("name") + " " + r.number("mag") + " " + r.optionalNumber("b_v").orElse(9))
        .toList();
  }

  private static List<String> read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static Stream<byte[]> saved() {
    Stream<String> texts =
        Stream.of(
            CLEAN,
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r"),
            CLEAN.strip(),
            CLEAN + "\0\0\0\0",
            CLEAN.replace(',', ';').replace('.', ','),
            "sep=;\n" + CLEAN.replace(',', ';'),
            CLEAN.replace(',', '\t'),
            CLEAN.replace(",", " , "),
            CLEAN.replace("\n", ",,\n,,,,\n\n"),
            CLEAN.replace("-", "\u2212"),
            CLEAN.replace("name,mag,b_v", "NAME,Mag (V),B-V"),
            CLEAN.replace("name", "# name"),
            CLEAN.replace("HD", "name,mag,b_v\n# a remark, with \"a quote\nHD"),
            "Stars, December 2026\n\n" + CLEAN,
            CLEAN.substring(CLEAN.indexOf('B')),
            "My stars\n" + CLEAN.substring(CLEAN.indexOf('B')),
            "b_v,note,mag,name\n1.5,\"two\nlines\",\"0,45\",\"Bételgeuse\"\nNA,,-1.25,HD 1\n");
    return Stream.concat(
        texts.map(text -> text.getBytes(UTF_8)),
        Stream.of(
            CLEAN.getBytes(Lines.WINDOWS),
            CLEAN.getBytes(UTF_16LE),
            CLEAN.getBytes(UTF_16BE),
            ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE)));
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("saved")
  void aTableReadsTheSameHoweverItWasSaved(byte[] bytes) {
    assertThat(read(bytes)).containsExactly("Bételgeuse 0.45 1.5", "HD 1 -1.25 9.0");
  }

  @Test
  void aFaultIsNamedByFileLineAndCause() {
    assertThatThrownBy(() -> read("name;mag\n\nA;1,5x\n"))
        .isInstanceOf(BadInput.class)
        .hasMessage("stars.csv line 3: mag: \"1,5x\" is not a number");
    assertThatThrownBy(() -> read("name,b_v\nA,1\n")).hasMessageContaining("no column mag");
    assertThatThrownBy(() -> read("name,mag,mag\nA,1,2\n")).hasMessageContaining("twice");
    assertThatThrownBy(() -> read("name,mag\n\"A,1\nB,2\n")).hasMessageContaining("line 2");
    assertThatThrownBy(() -> read("PK\3\4...")).hasMessageContaining("save it as CSV");
  }

  @Test
  void aSpreadsheetsErrorInTheFirstCellIsNotAComment() {
    assertThatThrownBy(() -> read("mag,name\n#DIV/0!,A\n")).hasMessageContaining("line 2: mag");
  }

  @Test
  void aStrayWesternByteIsReadButAnotherScriptsCodePageIsRefused() {
    assertThat(read("name,mag\n\303\251 \351,1\n".getBytes(ISO_8859_1)))
        .containsExactly("é é 1.0 9.0");
    byte[] cyrillic = "name,mag\nВега,1\n".getBytes(Charset.forName("windows-1251"));
    assertThatThrownBy(() -> read(cyrillic))
        .hasMessageContaining("line 2 is in an unknown encoding");
  }

  @Test
  void anUnquotedDecimalCommaIsNotTakenForTwoCells() {
    assertThatThrownBy(() -> read("name,mag\nA,1,5\n")).hasMessageContaining("line 2: 3 cells");
  }

  @Test
  void thousandsAreToldFromDecimalsByTheRestOfTheFileOrRefused() {
    assertThat(read("name,mag,b_v\nA,\"1,234\",0.5\n")).containsExactly("A 1234.0 0.5");
    assertThat(read("name;mag;b_v\nA;1,234;1.000,5\n")).containsExactly("A 1.234 1000.5");
    assertThatThrownBy(() -> read("name\tmag\nA\t1,234\n")).hasMessageContaining("may mean");
    assertThatThrownBy(() -> read("name;mag;b_v\nA;1.234;0,5\n")).hasMessageContaining("may mean");
  }

  @Test
  void numbersInColumnsOfSpacesMayHaveDecimalCommas() {
    byte[] bytes = "  1,5   0,25\n 10,5   0,75\n".getBytes(UTF_8);
    assertThat(open(bytes, Columns.of("time", "flux")).rows())
        .extracting(row -> row.number("flux"))
        .containsExactly(0.25, 0.75);
  }

  @Test
  void aTornLastLineOfALogIsLeftOutWithAWarning() {
    Table table = open("name,mag,b_v\nA,1,2\nB,3".getBytes(UTF_8), COLUMNS.appended());
    assertThat(table.rows()).hasSize(1);
    assertThat(table.warnings()).containsExactly("stars.csv line 3 was cut short and is left out");
  }

  @Test
  void aLineWithNoEndIsRefusedAndANumberWithNoEndDoesNotExhaustTheStack() {
    assertThatThrownBy(() -> read("name,mag\n" + "1,".repeat(40_000)))
        .hasMessageContaining("line 2 has no end");
    assertThatThrownBy(() -> read("name;mag\nA;1" + ".000".repeat(15_000) + ",5\n"))
        .hasMessageContaining("is not a number");
  }

  @Test
  void textThatIsHeldWholeHasALimit() {
    assertThatThrownBy(() -> TextFile.decode("a.toml", "a\n".repeat(140_000).getBytes(UTF_8)))
        .hasMessageContaining("too long");
  }

  @Test
  void textAloneIsDecodedWithPlainLineEnds() {
    assertThat(TextFile.decode("a.toml", "\uFEFFa = \"é\"\r\nb = 1".getBytes(UTF_16LE)))
        .isEqualTo("a = \"é\"\nb = 1\n");
  }
}
