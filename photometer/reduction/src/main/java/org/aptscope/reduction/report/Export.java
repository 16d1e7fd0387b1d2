package org.aptscope.reduction.report;

import java.util.List;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.curve.LightCurve;

/**
 * A file being written, a line at a time and with no line ends. Give it curves, then {@link
 * #finish} it. A field that the receiver would refuse is a {@link BadInput}.
 */
public interface Export extends Consumer<LightCurve> {
  /** On every report made from a simulation. */
  String SIMULATED = "SIMULATED DATA - NOT AN OBSERVATION - DO NOT SUBMIT";

  /** The formats, and the usual ending of each one's file name. */
  enum Format {
    CSV("csv"),
    AAVSO("txt"),
    BAA("txt");

    public final String extension;

    Format(String extension) {
      this.extension = extension;
    }

    public Export to(Consumer<String> lines, Submitter from) {
      return switch (this) {
        case CSV -> new CsvExport(lines);
        case AAVSO -> new AavsoExport(lines, from);
        case BAA -> new BaaExport(lines, from);
      };
    }

    /** The whole file. */
    public String text(List<LightCurve> curves, Submitter from) {
      StringBuilder text = new StringBuilder();
      Export export = to(line -> text.append(line).append('\n'), from);
      curves.forEach(export);
      export.finish();
      return text.toString();
    }
  }

  /** Refuses a report that has turned out empty. */
  default void finish() {}
}
