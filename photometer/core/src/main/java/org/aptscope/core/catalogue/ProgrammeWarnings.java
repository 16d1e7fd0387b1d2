package org.aptscope.core.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.files.Csv;

/** What the owner of a programme should know about it. */
public final class ProgrammeWarnings {
  private record Elements(double epoch, double period) {}

  /** Release 0.1 wrote these into every new home. The value says how far out they are by 2026. */
  private static final Map<Elements, String> SUPERSEDED =
      Map.of(
          new Elements(2445765.7385, 0.33363749),
              "half a cycle out, so that primary and secondary are exchanged",
          new Elements(2443291.627, 1.1988146), "over an hour out",
          new Elements(2417130.4114, 3.38061933), "over an hour out");

  private static final double UNLIKE_MAGNITUDES = 2;

  private ProgrammeWarnings() {}

  public static List<String> of(Programme programme) {
    List<String> warnings = new ArrayList<>();
    if (programme.eclipses() == null) {
      warnings.add(
          programme.name()
              + " has no ephemeris, so no eclipse of it is planned; if it has eclipses, give the minimum, the period and V at primary");
    }
    BinaryCatalogue.builtIn()
        .find(programme.name())
        .map(EclipsingBinary::name)
        .filter(usual -> !Names.same(usual, programme.name()))
        .ifPresent(
            usual ->
                warnings.add(
                    "this star is usually called "
                        + usual
                        + "; data under the two names are kept apart"));
    superseded(programme).ifPresent(warnings::add);
    Double own = programme.variable().magnitude();
    Double other = programme.comparison().magnitude();
    if (own != null && other != null && Math.abs(own - other) > UNLIKE_MAGNITUDES) {
      warnings.add(
          "the comparison star differs from "
              + programme.name()
              + " by "
              + Csv.number(Math.abs(own - other), 1)
              + " mag; choose a nearer match if you know one");
    }
    return warnings;
  }

  /**
   * The fault and its cure, if the programme still has elements that were shipped and proved wrong.
   */
  public static Optional<String> superseded(Programme programme) {
    return Optional.ofNullable(programme.eclipses())
        .map(listed -> SUPERSEDED.get(new Elements(listed.epochHjd(), listed.periodDays())))
        .map(
            fault ->
                "the elements of "
                    + programme.name()
                    + " are "
                    + fault
                    + "; 'aptscope programme edit \""
                    + programme.name()
                    + "\" --catalogue-eclipses' corrects them");
  }
}
