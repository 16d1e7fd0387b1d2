package org.aptscope.api.results;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.RunLog;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.report.Export;
import org.aptscope.reduction.report.Submitter;

/** Whom a downloaded file names as its observer. */
record ExportObservers(Context context) {
  /**
   * Of our own minima: the run's observer, or else the one whom the request names, or the only one.
   */
  Function<Minima.Entry, String> ofMinima(RequestFields fields) {
    List<Observer> all = new Observers(context.home()).all();
    String usual = fields.optionalText("observer").orElse(all.size() == 1 ? all.get(0).name() : "");
    RunLog runs = new RunLog(new DataFolder(context.home().folder()));
    return entry ->
        runs.observerOf(entry, context.events()::warn).orElse(entry.isOwn() ? usual : "");
  }

  /** The observer's code is the only part of a report's head that a request can get wrong. */
  static Export beginExport(
      RequestFields fields, Export.Format layout, Consumer<String> lines, Submitter from) {
    try {
      return layout.to(lines, from);
    } catch (BadInput e) {
      // The reduction's own message offers an option of the command line.
      String wrong =
          from.observer().isBlank()
              ? "the report needs an observer code"
              : RequestFields.quote(from.observer()) + " is not an observer code";
      throw fields.error(
          "observer", wrong + "; give the 2 to 5 characters that the " + layout + " issued");
    }
  }

  /**
   * The code of the named observer, or of the only one. A name that matches nobody is taken as a
   * code.
   */
  String code(RequestFields fields, ResultRoutes.Format format) {
    if (format == ResultRoutes.Format.CSV) {
      return "";
    }
    Function<Observer, String> code =
        format == ResultRoutes.Format.BAA ? Observer::baaCode : Observer::aavsoCode;
    List<Observer> all = new Observers(context.home()).all();
    return fields
        .optionalText("observer")
        .map(
            named ->
                all.stream()
                    .filter(observer -> Names.same(observer.name(), named))
                    .findFirst()
                    .map(code)
                    .orElse(named))
        .orElse(all.size() == 1 ? code.apply(all.get(0)) : "");
  }
}
