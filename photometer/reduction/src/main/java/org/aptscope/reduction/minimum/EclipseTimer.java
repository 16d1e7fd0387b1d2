package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Times every eclipse of one star in one band. */
final class EclipseTimer {
  /** In magnitudes. A shallower dip beside a much deeper one is as likely haze as an eclipse. */
  private static final double SURE_DEPTH = 0.15;

  /** The share of the deepest eclipse that makes any other sure, however shallow both are. */
  private static final double SURE_SHARE = 0.4;

  /** The share of the deepest below which a dip is not worth a word. */
  private static final double SLIGHTEST_SHARE = 0.04;

  /**
   * The longest gap that folding may bridge round the minimum itself, as a share of the eclipse's
   * width.
   */
  private static final double LONGEST_GAP = 0.4;

  /** A fold that mirrors less of an eclipse than this may be bettered by a known shape. */
  private static final double WELL_MIRRORED = 0.6;

  private static final int MOST_SHAPES = 6;

  private final Trace trace;
  private final PointErrors errors;
  private final boolean flux;
  private final List<Eclipse> sure = new ArrayList<>();
  private final List<Eclipse> shallow = new ArrayList<>();
  private final Map<Eclipse, EclipseFit> fits = new HashMap<>();
  private final Map<Eclipse, NoMinimum.Reason> refusals = new HashMap<>();
  private final double deepest;

  /**
   * @param flux whether the trace holds fluxes with their sign changed, and not magnitudes
   */
  EclipseTimer(Trace trace, PointErrors errors, boolean flux) {
    this.trace = trace;
    this.errors = errors;
    this.flux = flux;
    List<Eclipse> all = EclipseSearch.in(trace, this::isDeep);
    deepest = all.stream().mapToDouble(Eclipse::depth).max().orElse(0);
    for (Eclipse one : all) {
      (isDeep(one.bottom(), one.size(), deepest) ? sure : shallow).add(one);
    }
    shallow.removeIf(one -> !one.whole());
    sure.forEach(this::fold);
  }

  private boolean isDeep(double bottom, double depth, double greatest) {
    return depth >= SURE_SHARE * greatest || magnitudes(bottom, depth) >= SURE_DEPTH;
  }

  private double magnitudes(double bottom, double depth) {
    return !flux ? depth : bottom < 0 ? 2.5 * Math.log10(1 - depth / bottom) : Double.NaN;
  }

  private void fold(Eclipse eclipse) {
    try {
      accept(eclipse, KweeVanWoerden.fit(eclipse, errors));
    } catch (NoMinimum none) {
      refusals.put(eclipse, none.reason());
    }
  }

  private void accept(Eclipse eclipse, EclipseFit fit) {
    // A known shape that fits both branches shows that they belong to one eclipse.
    if (fit.method() == Timing.Method.SHAPE
        || gapAt(fit) <= Math.max(LONGEST_GAP * eclipse.width(), 1.5 * fit.used().step(0.5))) {
      fits.put(eclipse, fit);
      refusals.remove(eclipse);
    } else if (!fits.containsKey(eclipse)) {
      refusals.put(eclipse, NoMinimum.Reason.GAP);
    }
  }

  private static double gapAt(EclipseFit fit) {
    int before = fit.used().floor(fit.time());
    return before < 0 || before + 1 == fit.used().size()
        ? Double.POSITIVE_INFINITY
        : fit.used().stepAfter(before);
  }

  /** The shapes of the eclipses that were well seen, in order of time. */
  List<EclipseShape> shapes() {
    return sure.stream().filter(this::isWellSeen).map(one -> fitOf(one).shape()).toList();
  }

  private EclipseFit fitOf(Eclipse eclipse) {
    return Objects.requireNonNull(fits.get(eclipse));
  }

  private boolean isWellSeen(Eclipse eclipse) {
    EclipseFit fit = fits.get(eclipse);
    if (fit == null || fit.method() != Timing.Method.FOLDING) {
      return false;
    }
    Trace points = eclipse.points();
    double usual = points.longestUsualStep();
    double reach = Math.min(eclipse.width() / 2, fit.shape().reach());
    int near = 0;
    int mirrored = 0;
    for (double time : points.time) {
      if (Math.abs(time - fit.time()) <= reach) {
        int opposite = points.floor(2 * fit.time() - time);
        near++;
        mirrored +=
            opposite >= 0 && opposite + 1 < points.size() && points.stepAfter(opposite) <= usual
                ? 1
                : 0;
      }
    }
    return mirrored >= WELL_MIRRORED * near;
  }

  /**
   * @param earlier the shapes from other nights, the latest last; asked for only if they may help
   * @throws NoMinimum if no eclipse can be timed
   */
  Timings time(Supplier<List<EclipseShape>> earlier) {
    fitShapes(earlier);
    List<Eclipse> timed = new ArrayList<>(sure.stream().filter(fits::containsKey).toList());
    List<Eclipse> believed =
        timed.isEmpty() ? deepestShallow() : RecurringDips.among(shallow, timed);
    believed.forEach(this::fold);
    believed.stream().filter(fits::containsKey).forEach(timed::add);
    if (timed.isEmpty()) {
      throw new NoMinimum(reason());
    }
    shallow.stream()
        .filter(one -> !believed.contains(one) && one.size() >= SLIGHTEST_SHARE * deepest)
        .forEach(one -> refusals.put(one, NoMinimum.Reason.SHALLOW));
    timed.sort(Comparator.comparingDouble(one -> fitOf(one).time()));
    List<Timing> timings = timed.stream().map(this::timing).toList();
    return new Timings(EclipseKinds.label(trace, timed, timings), untimed());
  }

  private void fitShapes(Supplier<List<EclipseShape>> earlier) {
    List<Eclipse> hindered =
        sure.stream().filter(one -> !isWellSeen(one) && hasTurned(one)).toList();
    if (hindered.isEmpty()) {
      return;
    }
    List<Eclipse> models = sure.stream().filter(this::isWellSeen).toList();
    List<EclipseShape> before = earlier.get();
    for (Eclipse eclipse : hindered) {
      Stream<EclipseShape> nearest =
          models.stream()
              .sorted(Comparator.comparingDouble(one -> Math.abs(one.middle() - eclipse.middle())))
              .limit(MOST_SHAPES)
              .map(one -> fitOf(one).shape());
      List<EclipseShape> shapes =
          Stream.concat(nearest, before.stream().skip(Math.max(0, before.size() - MOST_SHAPES)))
              .toList();
      EclipseFit folded = fits.get(eclipse);
      ShapeFit.best(eclipse, shapes, errors)
          .filter(fit -> folded == null || fit.error() < 0.8 * folded.error())
          .ifPresent(fit -> accept(eclipse, fit));
    }
  }

  /** False if the star was plainly still fading at the last point, or brightening at the first. */
  private static boolean hasTurned(Eclipse eclipse) {
    Trace points = eclipse.points();
    return eclipse.middle() > points.time[0] && eclipse.middle() < points.time[points.size() - 1];
  }

  /** A whole secondary eclipse is worth timing on a night that has only part of the primary. */
  private List<Eclipse> deepestShallow() {
    return shallow.stream()
        .filter(one -> one.size() >= SLIGHTEST_SHARE * deepest)
        .max(Comparator.comparingDouble(Eclipse::size))
        .stream()
        .toList();
  }

  private NoMinimum.Reason reason() {
    return sure.stream()
        .max(Comparator.comparingDouble(Eclipse::depth))
        .map(refusals::get)
        .orElse(
            trace.size() < EclipseSearch.FEWEST_POINTS
                ? NoMinimum.Reason.TOO_FEW_POINTS
                : NoMinimum.Reason.NO_ECLIPSE);
  }

  private Timing timing(Eclipse eclipse) {
    EclipseFit fit = fitOf(eclipse);
    Trace used = fit.used();
    Set<Timing.Caveat> caveats = new HashSet<>(fit.caveats());
    if (gapAt(fit) > Math.max(used.longestUsualStep(), eclipse.width() / 10)) {
      caveats.add(Timing.Caveat.GAP);
    }
    return new Timing(
        fit.time(),
        fit.error(),
        fit.formalError(),
        used.size(),
        used.time[0],
        used.time[used.size() - 1],
        fit.noise(),
        magnitudes(eclipse.bottom(), eclipse.depth()),
        Timing.Kind.UNKNOWN,
        fit.method(),
        caveats);
  }

  private List<Timings.Untimed> untimed() {
    return refusals.entrySet().stream()
        .map(
            refusal -> {
              double[] times = refusal.getKey().points().time;
              return new Timings.Untimed(times[0], times[times.length - 1], refusal.getValue());
            })
        .sorted(Comparator.comparingDouble(Timings.Untimed::from))
        .toList();
  }
}
