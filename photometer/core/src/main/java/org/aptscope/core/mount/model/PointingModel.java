package org.aptscope.core.mount.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.ModelFit;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.store.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * The pointing model, which is refitted as stars are added. Besides the fit it keeps a shift that
 * puts the latest star exactly where it was seen, so that a sync acts at once and nearby gotos are
 * accurate.
 */
public final class PointingModel {
  private static final int MAX_STARS = 32;
  private static final int ENOUGH_TO_BE_SURE = 6;
  private static final int ENOUGH_TO_SEE_A_SLIP = 3;
  private static final double SAME_FIELD = Math.toRadians(10);
  private static final double AGREEMENT = Math.toRadians(1.0 / 60);
  private static final double SMALL_MISS = Math.toRadians(5.0 / 60);
  private static final double MOST_FLEXURE_DEGREES = 10;
  private static final String FITTED_FLEXURE = "model.fitted_scale_flexure";
  private static final String SHIFTED_FLEXURE = "model.shifted_scale_flexure";
  private static final String NO_STARS = "no stars yet; each sync or centring adds one";

  private final Geometry geometry;
  private final Supplier<Site> site;
  private final List<AlignmentStar> stars = new ArrayList<>();
  private PointingTerms fitted;
  private PointingTerms shifted;
  // The star near which the shift applies; null if it applies all over the sky.
  private @Nullable UnitVector shiftedAt;
  private @Nullable AlignmentStar lastOutlier;
  // Whether the position was shifted to match the last outlier, as it is after a sync.
  private boolean followsOutlier;
  private String summary = NO_STARS;
  private ModelFit judged = ModelFit.EMPTY;

  /** {@code zero} is the axes' true angles when the counters read zero. */
  public PointingModel(Geometry geometry, Supplier<Site> site, Axes zero) {
    this.geometry = geometry;
    this.site = site;
    fitted = noTerms().shifted(zero);
    shifted = fitted;
  }

  private PointingTerms noTerms() {
    return new PointingTerms(
        new double[0],
        UnitVector.of(
            0, geometry == Geometry.ALT_AZIMUTH ? Math.PI / 2 : site.get().latitude().radians()));
  }

  public Kinematics kinematics() {
    return new Kinematics(geometry, site.get(), shifted);
  }

  /** The conversion that will apply after {@link #beginSlewTo} this place. */
  public Kinematics kinematicsAt(ObservedPosition place) {
    return new Kinematics(geometry, site.get(), isFar(place) ? fitted : shifted);
  }

  /**
   * Drops the shift if the slew ends far from the latest star, where the fit alone is more
   * accurate.
   */
  public void beginSlewTo(ObservedPosition place) {
    if (isFar(place)) {
      shifted = fitted;
      shiftedAt = null;
    }
  }

  private boolean isFar(ObservedPosition place) {
    return shiftedAt != null && shiftedAt.distance(kinematics().direction(place)) > SAME_FIELD;
  }

  public String summary() {
    return summary;
  }

  public ModelFit fit() {
    return judged;
  }

  /** Sets the index errors so that these counts point at this place. The other terms are kept. */
  public void anchor(Axes counted, ObservedPosition place, PierSide side) {
    rebase(new Kinematics(geometry, site.get(), fitted).counted(place, side).minus(counted));
  }

  /**
   * Sets the index errors so that counts of zero are these true angles. The other terms are kept.
   */
  public void restartAt(Axes zero) {
    rebase(zero.minus(fitted.index()));
  }

  private void rebase(Axes by) {
    stars.replaceAll(star -> new AlignmentStar(star.counted().minus(by), star.direction()));
    fitted = fitted.shifted(by);
    shifted = fitted;
    shiftedAt = null;
    lastOutlier = null;
  }

  /**
   * Whether a sync here would leave the position right all over the sky. A star near the pole can
   * refine what other stars have shown, but can neither stand in for them nor overrule them.
   *
   * @param afresh whether the position until now is to be disregarded
   */
  public boolean canSyncOn(Axes counted, ObservedPosition place, boolean afresh) {
    AlignmentStar star = new AlignmentStar(counted, kinematics().direction(place));
    if (!star.isNearPole()) {
      return true;
    }
    if (afresh || stars.isEmpty()) {
      return false;
    }
    List<AlignmentStar> withIt = new ArrayList<>(stars);
    withIt.add(star);
    return star.miss(shifted) < SMALL_MISS
        || PointingFit.of(withIt, fitted).kept().size()
            > PointingFit.of(stars, fitted).kept().size();
  }

  /**
   * Adds a star; false if it disagrees with the others and was left out of the fit.
   *
   * @param binding whether the position is to follow it even so, as it must after a sync
   */
  public boolean learn(Axes counted, ObservedPosition place, boolean binding) {
    AlignmentStar star = new AlignmentStar(counted, kinematics().direction(place));
    if (lastOutlier != null && followsOutlier && star.miss(shifted) < star.miss(fitted)) {
      // This star agrees with the rejected sync, so an axis had slipped. Near the pole a slip
      // hardly shows, and the fit would otherwise accept the star and return to the old zero.
      stars.remove(lastOutlier);
      rebase(shiftTo(lastOutlier));
    }
    stars.add(star);
    // The site may have changed, and the zenith with it.
    fitted = noTerms().with(fitted.toArray());
    PointingFit fit = PointingFit.of(stars, fitted);
    if (!fit.kept().contains(star)
        && fit.kept().size() >= ENOUGH_TO_SEE_A_SLIP
        && lastOutlier != null
        && star.miss(fitted.shifted(shiftTo(lastOutlier))) < AGREEMENT) {
      // Two stars in a row with the same error are not misidentified: an axis has slipped.
      stars.removeAll(List.of(star, lastOutlier));
      rebase(shiftTo(star.isNearPole() ? lastOutlier : star));
      stars.add(star);
      fit = PointingFit.of(stars, fitted);
    }
    boolean accepted = fit.kept().contains(star);
    // A miss near the pole is no measure of a slip.
    lastOutlier = accepted || star.isNearPole() ? null : star;
    followsOutlier = binding;
    adopt(fit);
    if (accepted || binding) {
      shifted = star.isNearPole() ? fitted.conedTo(star) : fitted.shifted(shiftTo(star));
      shiftedAt = accepted || star.isNearPole() ? star.direction() : null;
    }
    return accepted;
  }

  private Axes shiftTo(AlignmentStar star) {
    Axes axes = star.counted().plus(fitted.index());
    boolean throughPole = Math.cos(fitted.turned(axes).secondary()) < 0;
    return fitted.axes(star.direction(), throughPole, axes).minus(axes);
  }

  private void adopt(PointingFit fit) {
    fitted = fit.terms();
    judged = AlignmentAdvice.judge(fit, stars.size() - fit.kept().size(), geometry, site.get());
    summary = AlignmentAdvice.summary(fit, judged);
    // With few stars the wrong one may have been rejected, so outliers are kept until there are
    // more.
    if (fit.kept().size() >= ENOUGH_TO_BE_SURE || stars.size() > MAX_STARS) {
      stars.retainAll(fit.kept());
    }
    if (stars.size() > MAX_STARS) {
      stars.remove(mostRedundant());
    }
  }

  /** The older of the closest pair, so that a night on one field does not crowd out the rest. */
  private int mostRedundant() {
    int older = 0;
    double closest = Double.MAX_VALUE;
    for (int i = 0; i < stars.size(); i++) {
      for (int j = i + 1; j < stars.size(); j++) {
        double distance = stars.get(i).direction().distance(stars.get(j).direction());
        if (distance < closest) {
          closest = distance;
          older = i;
        }
      }
    }
    return older;
  }

  /** Forgets the stars and the fitted terms, but keeps the present position. */
  public void clear(Axes counted) {
    AlignmentStar here =
        new AlignmentStar(counted, shifted.direction(counted.plus(shifted.index())));
    stars.clear();
    fitted = noTerms().shifted(shifted.index());
    rebase(here.isNearPole() ? Axes.ZERO : shiftTo(here));
    if (here.isNearPole()) {
      shifted = fitted.conedTo(here);
      shiftedAt = here.direction();
    }
    summary = NO_STARS;
    judged = ModelFit.EMPTY;
  }

  /** What {@link #restore} needs, in degrees. */
  public Map<String, double[]> stored() {
    Map<String, double[]> values = new HashMap<>();
    values.put("model.fitted", degrees(Arrays.copyOf(fitted.toArray(), PointingTerms.RIGID)));
    values.put("model.shifted", degrees(Arrays.copyOf(shifted.toArray(), PointingTerms.RIGID)));
    values.put(FITTED_FLEXURE, flexure(fitted));
    values.put(SHIFTED_FLEXURE, flexure(shifted));
    for (int i = 0; i < stars.size(); i++) {
      AlignmentStar star = stars.get(i);
      values.put(
          "star." + i,
          degrees(
              star.counted().primary(),
              star.counted().secondary(),
              star.direction().longitude(),
              star.direction().latitude()));
    }
    return values;
  }

  /** Restores the stored model. If it throws, nothing has changed. */
  public void restore(StateFile.Values values) {
    PointingTerms storedFit = terms(values, "model.fitted", FITTED_FLEXURE);
    PointingTerms storedShift = terms(values, "model.shifted", SHIFTED_FLEXURE);
    List<AlignmentStar> storedStars = new ArrayList<>();
    for (int i = 0; values.has("star." + i); i++) {
      double[] star = radians(values, "star." + i, 4);
      storedStars.add(
          new AlignmentStar(new Axes(star[0], star[1]), UnitVector.of(star[2], star[3])));
    }
    fitted = storedFit;
    shifted = storedShift;
    stars.addAll(storedStars);
    if (!stars.isEmpty()) {
      adopt(PointingFit.of(stars, fitted));
    }
  }

  private static double[] flexure(PointingTerms terms) {
    return degrees(Arrays.copyOfRange(terms.toArray(), PointingTerms.RIGID, PointingTerms.COUNT));
  }

  /** A model that release 0.1 stored has only the rigid terms. */
  private PointingTerms terms(StateFile.Values values, String rigid, String flexure) {
    DoubleStream more =
        values.has(flexure)
            ? Arrays.stream(
                    values.within(
                        flexure, PointingTerms.COUNT - PointingTerms.RIGID, MOST_FLEXURE_DEGREES))
                .map(Math::toRadians)
            : DoubleStream.empty();
    return noTerms()
        .with(
            DoubleStream.concat(Arrays.stream(radians(values, rigid, PointingTerms.RIGID)), more)
                .toArray());
  }

  private static double[] degrees(double... radians) {
    return Arrays.stream(radians).map(Math::toDegrees).toArray();
  }

  private static double[] radians(StateFile.Values values, String name, int count) {
    // The bound allows for an axis that has made many whole turns.
    return Arrays.stream(values.within(name, count, 1e6)).map(Math::toRadians).toArray();
  }
}
