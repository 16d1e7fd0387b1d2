package org.aptscope.simulator;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.aptscope.astro.BadInput;

/**
 * The figures of a simulated night. {@code clear.toml} has every key; others change some of them.
 */
public final class Scenario {
  public static final List<String> BUILT_IN =
      List.of("clear", "ideal", "cloudy", "slow-drive", "rough");

  private static final Set<String> ABOVE_ZERO =
      Set.of(
          "sky.counts_at_v7",
          "sky.seeing_arcsec",
          "sky.pinhole_arcsec",
          "sky.field_stop_arcsec",
          "ssp3.counts_per_photon",
          "ssp5.counts_per_photon",
          "sky.aperture_cm",
          "sky.pinhole_axis_ratio",
          "mount.step_ratio",
          "mount.ring_decay_s",
          "mount.worm_steps",
          "mount.top_steps_per_second");
  private static final Set<String> SWITCHES = Set.of("mount.ra_reversed", "mount.dec_reversed");
  private static final Set<String> FRACTIONS = Set.of("sky.halo_fraction", "sky.response_gradient");
  private static final String CLOCK_ERROR = "mount.clock_error";

  private final Map<String, Double> figures;

  private Scenario(Map<String, Double> figures) {
    this.figures = figures;
  }

  public static Scenario builtIn(String name) {
    if (!BUILT_IN.contains(name)) {
      throw new BadInput(
          "no scenario is called \""
              + name
              + "\"; give a TOML file or one of "
              + String.join(", ", BUILT_IN));
    }
    try (InputStream file =
        Objects.requireNonNull(Scenario.class.getResourceAsStream(name + ".toml"))) {
      return read(
          name, new String(file.readAllBytes(), StandardCharsets.UTF_8), name.equals("clear"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a scenario's text; what it leaves out comes from its {@code base}, or from "clear". */
  public static Scenario parse(String source, String text) {
    return read(source, text, false);
  }

  private static Scenario read(String source, String text, boolean root) {
    JsonNode file;
    try {
      StreamReadConstraints shallow = StreamReadConstraints.builder().maxNestingDepth(8).build();
      file =
          new TomlMapper(TomlFactory.builder().streamReadConstraints(shallow).build())
              .readTree(text);
    } catch (JsonProcessingException e) {
      throw new BadInput(
          source
              + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr())
              + ": "
              + e.getOriginalMessage(),
          e);
    }
    Map<String, Double> figures =
        new HashMap<>(root ? Map.of() : builtIn(file.path("base").asText("clear")).figures);
    for (Map.Entry<String, JsonNode> section : file.properties()) {
      if (!section.getValue().isObject() && !section.getKey().equals("base")) {
        throw new BadInput(
            source
                + ": "
                + section.getKey()
                + " belongs under [sky], [tube], [ssp3], [ssp5], [mount] or [cloud]");
      }
      for (Map.Entry<String, JsonNode> entry : section.getValue().properties()) {
        String key = (section.getKey() + "." + entry.getKey()).toLowerCase(Locale.ROOT);
        if (!root && !figures.containsKey(key)) {
          throw new BadInput(source + ": a scenario has no figure called " + key);
        }
        figures.put(key, checked(source, key, entry.getValue()));
      }
    }
    return new Scenario(figures);
  }

  private static double checked(String source, String key, JsonNode node) {
    if (SWITCHES.contains(key)) {
      if (!node.isBoolean()) {
        throw new BadInput(source + ": " + key + " must be true or false");
      }
      return node.booleanValue() ? 1 : 0;
    }
    double value = node.isNumber() ? node.doubleValue() : Double.NaN;
    if (FRACTIONS.contains(key) && !(value >= 0 && value <= 1)) {
      throw new BadInput(source + ": " + key + " must be a number from 0 to 1");
    }
    boolean clock = key.equals(CLOCK_ERROR);
    boolean sound =
        clock
            ? Math.abs(value) <= 0.02
            : value <= 1e7 && (ABOVE_ZERO.contains(key) ? value > 0 : value >= 0);
    if (!sound) {
      throw new BadInput(
          source
              + ": "
              + key
              + " must be a number "
              + (clock
                  ? "from -0.02 to 0.02"
                  : (ABOVE_ZERO.contains(key) ? "above 0" : "from 0") + " up to 10000000"));
    }
    return value;
  }

  /** A figure by its key, such as {@code sky.extinction}. */
  public double get(String key) {
    return Objects.requireNonNull(figures.get(key), key);
  }

  /** The same night through an SSP's field stop, in place of the pinhole. */
  Scenario withFieldStop() {
    Map<String, Double> changed = new HashMap<>(figures);
    changed.put("sky.pinhole_arcsec", get("sky.field_stop_arcsec"));
    return new Scenario(changed);
  }

  boolean isOn(String key) {
    return get(key) != 0;
  }

  public double topStepsPerSecond() {
    return get("mount.top_steps_per_second");
  }
}
