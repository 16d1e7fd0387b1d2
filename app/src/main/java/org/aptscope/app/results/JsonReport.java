package org.aptscope.app.results;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.report.Export;

/** A report to submit as one JSON object, {@code format} and {@code lines}, a line at a time. */
final class JsonReport implements Export {
  private final Consumer<String> out;
  private final Export report;
  private String separator = "";

  /**
   * @param maker is given the place to put the report's lines
   */
  JsonReport(Format format, Consumer<String> out, Function<Consumer<String>, Export> maker) {
    this.out = out;
    out.accept("{\"format\":\"" + format.name().toLowerCase(Locale.ROOT) + "\",\"lines\":[");
    report = maker.apply(this::quote);
  }

  private void quote(String line) {
    out.accept(separator + TextNode.valueOf(line));
    separator = ",";
  }

  @Override
  public void accept(LightCurve curve) {
    report.accept(curve);
  }

  @Override
  public void finish() {
    report.finish();
    out.accept("]}");
  }
}
