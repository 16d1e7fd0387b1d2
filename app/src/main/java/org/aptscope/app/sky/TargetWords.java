package org.aptscope.app.sky;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.FixedTarget;
import org.aptscope.astro.ProperMotion;
import org.aptscope.astro.Target;
import org.aptscope.astro.names.Star;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A target typed on the command line, in one word or several. */
final class TargetWords {
  private static final double FASTEST_MAS_PER_YEAR = 20_000;

  @Parameters(
      paramLabel = "TARGET",
      arity = "0..*",
      description = {
        "A name (Vega, alf Lyr, RZ Cas, HIP 13133, Mars), orbital elements, or RA and Dec"
            + " (12h28m47s -0d30m, 12:28:47 -00:30; plain numbers are degrees).",
        "Coordinates are ICRS unless a word before or after them says B1950, J2026.5, apparent,"
            + " galactic, supergalactic, hadec or azalt.",
        "Elements are for the ecliptic of J2000, in au, degrees and TT: a name, then a= e= i= node= peri= M= epoch= for a minor planet (or longperi= and L=), or q= e= i= node= peri= T= for a comet."
      })
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--pm",
      paramLabel = "EAST,NORTH",
      split = ",",
      hideParamSyntax = true,
      description = "Proper motion since J2000, in milliarcseconds a year (EAST includes cos Dec).")
  private double[] motion = {};

  /** A southern declination such as -26:20:40 would otherwise be taken for an option. */
  @Spec(Spec.Target.MIXEE)
  void allowMinusSigns(CommandSpec command) {
    command.parser().unmatchedOptionsArePositionalParams(true);
  }

  boolean isGiven() {
    return !words.isEmpty() || motion.length > 0;
  }

  Target resolve(NameOptions names, SiteOptions site) {
    return withMotion(names.resolve(text(), site));
  }

  private String text() {
    if (words.isEmpty()) {
      throw new BadInput("name a target, such as Vega, or give its RA and Dec");
    }
    for (String word : words) {
      if (word.matches("--.*|-[a-zA-Z].*")) {
        throw new BadInput("there is no option " + word + "; --help lists them");
      }
    }
    // Quotes say where "12 30" "45 10" divides, which spaces alone cannot.
    boolean quotedPair =
        words.size() == 2
            && words.stream().allMatch(word -> word.matches("[-+]?\\d[^=]*"))
            && words.stream().anyMatch(word -> word.contains(" "));
    return String.join(quotedPair ? "; " : " ", words);
  }

  private Target withMotion(Target target) {
    if (motion.length == 0) {
      return target;
    }
    if (motion.length != 2 || !(Math.hypot(motion[0], motion[1]) <= FASTEST_MAS_PER_YEAR)) {
      throw new BadInput("--pm takes two rates in milliarcseconds a year, such as -1093,-1999");
    }
    ProperMotion rates = new ProperMotion(motion[0], motion[1]);
    if (target instanceof FixedTarget fixed) {
      return new FixedTarget(fixed.name(), fixed.position(), rates);
    }
    if (target instanceof Star star) {
      return new Star(
          star.name(), star.hip(), star.position(), star.magnitude(), star.colour(), rates);
    }
    throw new BadInput(
        "--pm is for stars and catalogue places, and " + target.name() + " is neither");
  }
}
