package org.aptscope.reduction.minimum;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the dips of a light curve, so that none of them joins parts of different eclipses. */
final class EclipseSearch {
  static final int FEWEST_POINTS = 9;

  /**
   * The longest gap in an eclipse, as a share of its width. To join two eclipses of a contact
   * binary, a gap would have to be longer than the whole width.
   */
  private static final double LONGEST_GAP = 0.6;

  /** The share of its depth at which an eclipse's width is taken. */
  private static final double WIDTH_LEVEL = 0.15;

  /** Tells a dip that must be an eclipse from one that may be haze. */
  interface DepthTest {
    boolean isDeep(double bottom, double depth, double deepest);
  }

  private record Dip(int first, int last, Eclipse eclipse) {}

  private final Trace trace;
  private final double noise;
  private final double usualStep;
  private final double[] smooth;
  private final double smoothNoise;
  private final double leastDepth;

  private EclipseSearch(Trace trace) {
    this.trace = trace;
    int n = trace.size();
    noise = trace.roughness();
    usualStep = trace.longestUsualStep();
    double spread = Trace.quantile(trace.depth, 0.98) - Trace.quantile(trace.depth, 0.02);
    int half = (int) Math.max(1, Math.min(Math.pow(8 * noise / spread, 2), Math.min(50, n / 16.0)));
    smooth = runningMedian(trace.depth, half);
    smoothNoise = 1.25 * noise / Math.sqrt(2 * half + 1.0);
    leastDepth = (4 + Math.log10(n) * 1.5) * smoothNoise;
  }

  /** In order of time. */
  static List<Eclipse> in(Trace curve, DepthTest test) {
    List<Eclipse> found = new ArrayList<>();
    Deque<Trace> pieces = new ArrayDeque<>(List.of(curve));
    while (!pieces.isEmpty()) {
      Trace piece = pieces.pop();
      if (piece.size() < FEWEST_POINTS) {
        continue;
      }
      EclipseSearch search = new EclipseSearch(piece);
      List<Dip> dips = search.dips(test);
      int[] cuts = dips.stream().flatMapToInt(search::longGaps).sorted().distinct().toArray();
      if (cuts.length == 0) {
        dips.forEach(dip -> found.add(dip.eclipse));
        continue;
      }
      int first = 0;
      for (int cut : cuts) {
        pieces.push(piece.part(first, cut));
        first = cut + 1;
      }
      pieces.push(piece.part(first, piece.size() - 1));
    }
    found.sort(Comparator.comparingDouble(Eclipse::middle));
    return found;
  }

  private IntStream longGaps(Dip dip) {
    double longest = Math.max(usualStep, LONGEST_GAP * dip.eclipse.width());
    return IntStream.range(dip.first, dip.last).filter(i -> trace.stepAfter(i) > longest);
  }

  private List<Dip> dips(DepthTest test) {
    double[] sizes = sizes();
    double deepest = Arrays.stream(sizes).max().orElse(0);
    if (deepest <= 1.5 * leastDepth) {
      return List.of();
    }
    int[] bottoms =
        IntStream.range(0, sizes.length)
            .filter(i -> sizes[i] > Math.max(leastDepth, 0.01 * deepest))
            .toArray();
    boolean[] deep = new boolean[sizes.length];
    for (int bottom : bottoms) {
      deep[bottom] = test.isDeep(smooth[bottom], sizes[bottom], deepest);
    }
    return Arrays.stream(bottoms).mapToObj(bottom -> dip(bottom, sizes[bottom], deep)).toList();
  }

  /**
   * How far the star must brighten from each point before it can fade further. Beyond the ends of
   * the curve it may do anything, so a side with no fainter point sets no limit.
   */
  private double[] sizes() {
    int n = smooth.length;
    double[] left = rises(1);
    double[] right = rises(-1);
    double[] sizes = new double[n];
    double brightest = Arrays.stream(smooth).min().orElseThrow();
    Arrays.setAll(sizes, i -> Math.min(smooth[i] - brightest, Math.min(left[i], right[i])));
    return sizes;
  }

  /** For each point, the greatest brightening since a fainter point, going in one direction. */
  private double[] rises(int direction) {
    int n = smooth.length;
    double[] shoulders = new double[n];
    double[] rises = new double[n];
    int[] stack = new int[n];
    int height = 0;
    for (int i = direction > 0 ? 0 : n - 1; i >= 0 && i < n; i += direction) {
      shoulders[i] = smooth[i];
      while (height > 0 && !isFainter(stack[height - 1], i)) {
        shoulders[i] = Math.min(shoulders[i], shoulders[stack[--height]]);
      }
      rises[i] = height == 0 ? Double.POSITIVE_INFINITY : smooth[i] - shoulders[i];
      stack[height++] = i;
    }
    return rises;
  }

  /** Of equal points the earlier counts as fainter, so that a flat bottom is one dip. */
  private boolean isFainter(int one, int other) {
    return smooth[one] > smooth[other] || (smooth[one] == smooth[other] && one < other);
  }

  private Dip dip(int bottom, double size, boolean[] deep) {
    double left = shoulder(bottom, -1, deep);
    double right = shoulder(bottom, 1, deep);
    double depth = smooth[bottom] - Math.min(left, right);
    double lesser = smooth[bottom] - Math.max(left, right);
    double margin = Math.max(2.5 * smoothNoise, 0.03 * lesser);
    int first = walk(bottom, -1, left + Math.min(margin, (smooth[bottom] - left) / 3));
    int last = walk(bottom, 1, right + Math.min(margin, (smooth[bottom] - right) / 3));
    double level = smooth[bottom] - (1 - WIDTH_LEVEL) * depth;
    int start = Math.max(first, walk(bottom, -1, level));
    int end = Math.min(last, walk(bottom, 1, level));
    double width =
        IntStream.range(start, end).mapToDouble(i -> Math.min(usualStep, trace.stepAfter(i))).sum();
    // Between eclipses a detached pair may go on brightening for days.
    first = Math.max(first, start - (end - start));
    last = Math.min(last, end + (end - start));
    boolean whole = lesser > Math.max(leastDepth, 0.03 * depth);
    double halfway = smooth[bottom] - lesser / 2;
    double middle =
        whole
            ? (crossing(bottom, -1, halfway) + crossing(bottom, 1, halfway)) / 2
            : trace.time[bottom];
    Trace points = trace.part(first, last);
    double steady = margin + 0.03 * depth;
    Trace surroundings =
        trace.part(
            extend(first, -1, left + steady, (end - start) / 2),
            extend(last, 1, right + steady, (end - start) / 2));
    return new Dip(
        first,
        last,
        new Eclipse(
            points,
            surroundings,
            middle,
            smooth[bottom],
            depth,
            lesser,
            Math.min(size, depth),
            width,
            whole,
            noise));
  }

  /** The brightest level on one side, before the next eclipse. */
  private double shoulder(int bottom, int way, boolean[] deep) {
    double level = smooth[bottom];
    for (int i = bottom + way;
        i >= 0 && i < smooth.length && !deep[i] && !isFainter(i, bottom);
        i += way) {
      level = Math.min(level, smooth[i]);
    }
    return level;
  }

  private int walk(int from, int way, double level) {
    int i = from;
    while (smooth[i] >= level && i + way >= 0 && i + way < smooth.length) {
      i += way;
    }
    return i;
  }

  /** Goes on from an end of an eclipse until the star fades again or the data break off. */
  private int extend(int from, int way, double level, int most) {
    int i = from;
    while (Math.abs(i - from) < most
        && i + way >= 0
        && i + way < smooth.length
        && smooth[i + way] < level
        && trace.stepAfter(Math.min(i, i + way)) < 3 * usualStep) {
      i += way;
    }
    return i;
  }

  private double crossing(int from, int way, double level) {
    int past = walk(from, way, level);
    int before = past - way;
    double share = (smooth[before] - level) / (smooth[before] - smooth[past]);
    return trace.time[before] + share * (trace.time[past] - trace.time[before]);
  }

  /** The ends stay as they are unless they are out of line with their neighbours. */
  private static double[] runningMedian(double[] values, int half) {
    int n = values.length;
    double[] smooth = new double[n];
    for (int i = 1; i < n - 1; i++) {
      int reach = Math.min(half, Math.min(i, n - 1 - i));
      smooth[i] = Trace.quantile(Arrays.copyOfRange(values, i - reach, i + reach + 1), 0.5);
    }
    smooth[0] = endOf(values[0], smooth[1], smooth[2]);
    smooth[n - 1] = endOf(values[n - 1], smooth[n - 2], smooth[n - 3]);
    return smooth;
  }

  private static double endOf(double end, double next, double nextButOne) {
    return Trace.quantile(new double[] {end, next, 3 * next - 2 * nextButOne}, 0.5);
  }
}
