package org.aptscope.astro.names;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** From the many spellings of a star's name to its HIP number. */
final class NameIndex {
  /** Each Greek letter's spellings, the catalogue's own first. */
  private static final String GREEK =
      "alf α alpha alp,bet β beta,gam γ gamma,del δ delta,eps ε epsilon,zet ζ zeta,eta η,"
          + "tet θ theta the,iot ι iota,kap κ kappa,lam λ lambda,mu μ miu,nu ν niu,ksi ξ xi,"
          + "omi ο omicron,pi π,rho ρ,sig σ sigma,tau τ,ups υ upsilon,phi φ,chi χ khi,psi ψ,"
          + "ome ω omega";

  private static final Pattern HIP = Pattern.compile("(?i)HIP ?(\\d{1,6})");
  private static final Pattern DESIGNATION =
      Pattern.compile("(?:V?\\* )?(\\p{L}*)\\.?[- ]?0*(\\d*) (\\p{L}[\\p{L} ]+)");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private final Map<String, String> greek = new HashMap<>();
  private final Map<String, String> constellations = new HashMap<>();
  private final Map<String, Integer> designations = new HashMap<>();
  private final Map<String, Integer> others = new HashMap<>();

  NameIndex() {
    for (String letter : GREEK.split(",")) {
      List<String> spellings = List.of(letter.split(" "));
      spellings.forEach(spelling -> greek.put(spelling, spellings.get(0)));
    }
    for (List<String> row : Bundled.rows("constellations.tsv")) {
      row.forEach(spelling -> constellations.put(squeezed(spelling), row.get(0)));
    }
    for (List<String> row : Bundled.rows("names.tsv")) {
      row.stream().skip(1).forEach(name -> add(name, Integer.parseInt(row.get(0))));
    }
  }

  private void add(String name, int hip) {
    int space = name.indexOf(' ');
    String within = name.substring(space + 1);
    if (space < 0 || !within.equals(constellations.get(within.toLowerCase(Locale.ROOT)))) {
      others.putIfAbsent(squeezed(name), hip);
      return;
    }
    designations.put(name, hip);
    // The brightest comes first, and so answers to "alf Cen" as well as to "alf1 Cen".
    String letter = name.substring(0, space - 1);
    if (greek.containsKey(letter) && Character.isDigit(name.charAt(space - 1))) {
      designations.putIfAbsent(letter + " " + within, hip);
    }
  }

  Optional<Integer> hip(String name) {
    String plain =
        ACCENTS
            .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
            .replaceAll("")
            .replaceAll("[\\s_]+", " ")
            .strip();
    Matcher number = HIP.matcher(plain);
    if (number.matches()) {
      return Optional.of(Integer.valueOf(number.group(1)));
    }
    return Optional.ofNullable(others.get(squeezed(plain)))
        .or(() -> designated(plain))
        .or(() -> designated(plain.replaceFirst("^(\\S+)(\\p{L}{3})$", "$1 $2")));
  }

  // Case matters only where it tells stars apart: u Her is not U Her, nor mu Cep MU Cep.
  private Optional<Integer> designated(String name) {
    Matcher parts = DESIGNATION.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String letters = parts.group(1);
    String rest = parts.group(2) + " " + constellations.get(squeezed(parts.group(3)));
    boolean variable = letters.equals("MU") || letters.equals("NU");
    String letter = variable ? null : greek.get(letters.toLowerCase(Locale.ROOT));
    if (letter != null) {
      return Optional.ofNullable(designations.get(letter + rest));
    }
    return Optional.ofNullable(designations.get(letters + rest))
        .or(() -> Optional.ofNullable(designations.get(letters.toUpperCase(Locale.ROOT) + rest)));
  }

  private static String squeezed(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
