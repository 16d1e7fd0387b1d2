package org.aptscope.core.programme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.settings.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgrammesTest {
  private static final String ORIGINAL_ROW =
      "V1,02 44 23,69 25 33,B1950,0,0,C1,02:41:36.9,69:42:34,2000,10,-20,K1,02:56:48,68:50:09,J2000,0,0,sky,02:48:00,69:40:00,J2000,0,0";

  @TempDir Path folder;

  private Programmes programmes() throws IOException {
    return new Programmes(Home.open(folder));
  }

  @Test
  void tenProgrammesAreShippedEachWithItsStarsInTheCatalogueAndAnEmptySky() throws IOException {
    assertThat(programmes().all())
        .hasSize(10)
        .allSatisfy(
            programme -> {
              assertThat(
                      new StarCatalogue().near(programme.sky().position(), Angle.ofDegrees(0.05)))
                  .isEmpty();
              assertThat(programme.objects().subList(0, 3))
                  .allSatisfy(
                      star ->
                          assertThat(
                                  new StarCatalogue().near(star.position(), Angle.ofArcseconds(5)))
                              .isNotEmpty());
            });
  }

  @Test
  void aNameIsFoundHoweverItIsSpacedAndAnUnknownOneListsTheOthers() throws IOException {
    assertThat(programmes().get("rz_cas").name()).isEqualTo("RZ Cas");
    assertThatThrownBy(() -> programmes().get("Algol"))
        .hasMessageContainingAll("\"Algol\"", "RZ Cas");
  }

  @Test
  void theOriginalsTwentyFourColumnsAreReadAtEachObjectsEpoch() throws IOException {
    Files.writeString(folder.resolve(Programmes.FILE), ORIGINAL_ROW);
    Programme programme = programmes().get("V1");
    // RZ Cas, whose B1950 place this is.
    assertThat(
            programme
                .variable()
                .position()
                .separation(IcrsPosition.ofDegrees(42.23129, 69.63428))
                .arcseconds())
        .isLessThan(10);
    assertThat(programme.comparison().offset()).isEqualTo(new Steps(10, -20));
  }

  @Test
  void savingKeepsOtherRowsCommentsAndTheObserversOwnColumns() throws IOException {
    Programme other = programmes().get("RZ Cas");
    Files.writeString(
        folder.resolve(Programmes.FILE),
        "# my list\n"
            + String.join(",", ProgrammeRow.COLUMNS.names().subList(0, 24))
            + ",remark\n"
            + ORIGINAL_ROW
            + ",lovely\n");
    programmes().save(other);
    assertThat(folder.resolve(Programmes.FILE))
        .content()
        .contains("# my list", "02 44 23,69 25 33,B1950", ",remark", ",lovely");
    assertThat(programmes().get("RZ Cas").eclipses()).isEqualTo(other.eclipses());
    programmes().remove("v1");
    assertThat(programmes().all()).extracting(Programme::name).containsExactly("RZ Cas");
  }

  @Test
  void aBadRowIsNamedAndNothingIsWrittenOverIt() throws IOException {
    Programme other = programmes().get("RZ Cas");
    String broken = ORIGINAL_ROW.replace("69:42:34", "99:42:34");
    Files.writeString(folder.resolve(Programmes.FILE), broken);
    assertThatThrownBy(() -> programmes().save(other))
        .hasMessageContainingAll("objectlist.csv line 1", "C1");
    assertThat(folder.resolve(Programmes.FILE)).hasContent(broken);
  }

  @Test
  void observersAreAddedChangedAndRemovedAndANameIsNeverAFormula() throws IOException {
    Observers observers = new Observers(Home.open(folder));
    observers.save(new Observer("=1+1", "", ""));
    observers.save(new Observer("First Observer", "", ""));
    observers.save(new Observer("First Observer", "abc", ""));
    assertThat(observers.get("ABC").name()).isEqualTo("First Observer");
    assertThat(folder.resolve(Observers.FILE)).content().doesNotContain("\n=");
    observers.remove("=1+1");
    assertThat(observers.all()).hasSize(1);
  }

  @Test
  void inAFileWithNoHeaderTheObserversFurtherCellsAreNotTakenForNewerColumns(@TempDir Path other)
      throws IOException {
    Programmes list = new Programmes(new Home(other));
    Programme first = list.all().get(0);
    Path file = other.resolve(Programmes.FILE);
    String row =
        Files.readAllLines(file).stream()
            .filter(line -> line.startsWith(first.name()))
            .findFirst()
            .orElseThrow();
    Files.writeString(file, row.substring(0, row.length() - 2) + "0.3,my note\n");
    list.save(list.get(first.name()));
    assertThat(list.all()).containsExactly(first);
    assertThat(file).content().contains(",0.3,my note");
  }
}
