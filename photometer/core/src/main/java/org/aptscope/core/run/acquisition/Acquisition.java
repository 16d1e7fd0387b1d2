package org.aptscope.core.run.acquisition;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.SearchResult;
import org.aptscope.core.search.StarCriteria;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/**
 * Gets a field's stars into the pinhole. When one is not there, it looks for another: if that can
 * be seen the first is dim or lost, and if not the sky's brightness says why.
 */
public final class Acquisition {
  /** How it went. Unless it is centred, the telescope tracks the place where the star should be. */
  public enum Result {
    CENTRED,
    /** The field is clear, but this star is not in it. */
    LOST,
    /** No star of the field can be seen. */
    HIDDEN
  }

  /** What hides the stars, as far as the sky's brightness tells. */
  private enum Obscuration {
    BRIGHT_CLOUD("bright cloud: the stars are gone and the sky is brighter; waiting"),
    DARK_CLOUD("dark cloud: the stars are gone and the sky is darker; waiting"),
    UNKNOWN(
        "no star can be found, yet the sky shows no cloud: searching more widely. If this goes on, the telescope is covered or"
            + " points wrongly, as a reversed motor or a wrong step size makes it; sync on a star and run 'aptscope commission'"),
    /** An analogue photometer's sky is mostly offset, and is the same under cloud. */
    UNJUDGED(
        "no star can be found, probably because of cloud, which this photometer's sky cannot show: waiting, and searching more widely. If the sky is clear, check the flip mirror and the pointing");

    final String description;

    Obscuration(String description) {
      this.description = description;
    }

    /** Whether the fault may lie with the telescope. */
    boolean isUnexplained() {
      return this == UNKNOWN || this == UNJUDGED;
    }
  }

  // Twice what a polar axis several arcminutes off gives, in arcseconds a second.
  private static final double UNFORESEEN_DRIFT = 0.03;
  private static final double BRIGHT_SKY = 2;
  private static final double DARK_SKY = 0.75;

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final SearchTuning tuning;
  private final Neighbours neighbours;
  private final StarCentring centring;
  private final OffsetJumps jumps = new OffsetJumps();

  private final Strategy strategy;
  private final Set<Role> lost = EnumSet.noneOf(Role.class);
  private FieldPointing pointing;
  private @Nullable Offset skyOffset;
  private Steps aside = Steps.NONE;
  private Offset lastOffset = Offset.NONE;
  private boolean jumped;
  private double centredAt = Double.NEGATIVE_INFINITY;
  private PierSide centredOn = PierSide.UNKNOWN;
  private int failures;
  private @Nullable Role lastCentred;
  private final Set<Role> centredSinceFailure = EnumSet.noneOf(Role.class);
  private int singleStarFinds;
  private @Nullable Obscuration obscuration;

  public Acquisition(BlockingTelescope telescope, Programme programme, Strategy strategy) {
    this.telescope = telescope;
    this.programme = programme;
    tuning = new SearchTuning(telescope);
    neighbours = new Neighbours(telescope, programme, tuning);
    neighbours.warnOfCatalogueStars();
    centring = new StarCentring(telescope, neighbours, tuning);
    this.strategy = strategy;
    pointing = newRoute();
  }

  private FieldPointing newRoute() {
    return strategy == Strategy.CLASSIC
        ? new ClassicPointing(telescope, programme)
        : new AdaptivePointing(telescope, programme);
  }

  /** If so, it is likelier that the one is a wrong star than that the other two are misplaced. */
  public boolean hasOnlyOneStar() {
    return lost.size() > 1 || singleStarFinds > 1;
  }

  /** Forgets what was learnt of the field, and searches widely for another star. */
  public void startAfresh(FieldBrightness brightness) {
    Role first = lastCentred == Role.CHECK ? Role.COMPARISON : Role.CHECK;
    telescope
        .context
        .events()
        .warn(
            "only one star of the field is found, so it may be the wrong one; searching afresh for "
                + name(first));
    lost.clear();
    singleStarFinds = 0;
    lastCentred = null;
    failures = 0;
    neighbours.forget();
    skyOffset = null;
    pointing = newRoute();
    centredAt = Double.NEGATIVE_INFINITY;
    acquire(first, brightness);
  }

  public void disturbed() {
    jumps.restart();
    aside = Steps.NONE;
    pointing.disturbed();
  }

  public void flipped() {
    jumps.restart();
    aside = Steps.NONE;
    pointing.flipped();
  }

  public void goTo(Role role) {
    telescope.progress.enter(Phase.SLEWING, "slewing to", name(role));
    // The classic strategy counts its steps from the listed place.
    telescope.moveBy(Steps.NONE.minus(aside));
    aside = Steps.NONE;
    pointing.goTo(role);
  }

  /** Goes to the sky's place, having first made sure that it is empty, and gives that place. */
  public IcrsPosition goToSky(FieldBrightness brightness) {
    goTo(Role.SKY);
    if (skyOffset == null) {
      skyOffset = new SkyPlace(telescope, programme, tuning.edge().radius()).choose(brightness);
    }
    aside = telescope.scale(place(Role.SKY)).steps(skyOffset);
    telescope.moveBy(aside);
    return skyOffset.equals(Offset.NONE) ? place(Role.SKY) : skyOffset.from(place(Role.SKY));
  }

  /** How far from its expected place the latest star was centred. */
  public Offset lastOffset() {
    return lastOffset;
  }

  /**
   * Whether a reading of the star that was centred last may be of another, or hold much of that
   * one's light.
   */
  public boolean isBlended(Role role, FieldBrightness brightness) {
    return jumped || neighbours.isBlended(role, brightness);
  }

  /**
   * Whether, since this was last asked, a neighbour has been found that spoilt the rounds until
   * now.
   */
  public boolean takeLateNeighbour() {
    return neighbours.takeFoundLate();
  }

  /** The star's brightness has jumped, so its surroundings are mapped again at the next visit. */
  public void doubt(Role role) {
    neighbours.doubt(role);
  }

  public Result acquire(Role role, FieldBrightness brightness) {
    TelescopePinhole pinhole = approach(role);
    if (!brightness.knowsSky() || failures > 0) {
      brightness.restartSky(pinhole.skyRate());
    }
    boolean far = mayBeFarOut(pinhole, brightness);
    if (far && role == Role.VARIABLE) {
      // It may be in eclipse, and so wide a search needs a star whose brightness is known.
      return lookForASecondStar(role, brightness, true);
    }
    if (search(role, pinhole, brightness.usual(role), brightness, far)
        instanceof SearchResult.Centred) {
      return accept(role, pinhole);
    }
    pointing.missed();
    brightness.restartSky(pinhole.skyRate());
    return lookForASecondStar(role, brightness, false);
  }

  /**
   * Whether every other search must go much further than usual, because no star has been found with
   * the mount standing as it does now. An error that was aligned away comes back doubled when a
   * German mount flips, or an azimuth axis turns round.
   */
  private boolean mayBeFarOut(TelescopePinhole pinhole, FieldBrightness brightness) {
    MountState mount = telescope.mount();
    // A fork is no further out than its polar axis, so its wide search is worth while only if it is
    // quick.
    boolean worthWhile =
        mount.capabilities().geometry() != Geometry.FORK
            || (pinhole.canSweep() && (strategy == Strategy.ADAPTIVE || failures > 0));
    return worthWhile
        && (lastCentred == null || centredOn != mount.pierSide())
        && failures % 2 == 0
        && obscurationBy(brightness).isUnexplained();
  }

  private SearchResult search(
      Role role,
      TelescopePinhole pinhole,
      StarCriteria criteria,
      FieldBrightness brightness,
      boolean far) {
    if (!far) {
      return centring.find(role, strategy, pinhole, widened(criteria, brightness), brightness);
    }
    // The classic spiral would take hours to get so far.
    double radius = telescope.setting(RunSettings.RADIUS);
    return centring.find(
        role,
        Strategy.ADAPTIVE,
        pinhole,
        criteria.within(radius, (pinhole.canSweep() ? 3 : 2) * radius),
        brightness);
  }

  private Result lookForASecondStar(Role role, FieldBrightness brightness, boolean far) {
    Role second =
        role == Role.COMPARISON || (role == Role.VARIABLE && failures % 2 == 1)
            ? Role.CHECK
            : Role.COMPARISON;
    TelescopePinhole pinhole = approach(second);
    StarCriteria criteria = brightness.anything(second);
    if (!(search(second, pinhole, criteria, brightness, far)
        instanceof SearchResult.Centred seen)) {
      return hidden(role, brightness);
    }
    // A star of the wrong brightness is the second star behind cloud only if the other star lies
    // the right way from it and is dimmed alike; until then nothing is learnt from it.
    boolean certain = criteria.fits(seen.rate());
    Steps hint = certain ? Steps.NONE : pinhole.position();
    if (certain) {
      accept(second, pinhole);
    } else {
      pinhole.moveTo(Steps.NONE);
    }
    if (lookAgain(role, brightness, seen.rate() / criteria.expected(), hint)) {
      return Result.CENTRED;
    }
    if (!certain) {
      return hidden(role, brightness);
    }
    if (lost.add(role)) {
      telescope
          .context
          .events()
          .warn(
              name(role)
                  + " is lost, although "
                  + name(second)
                  + " can be seen; its place is counted and flagged. Check its position and"
                  + " magnitude in objectlist.csv");
    }
    return Result.LOST;
  }

  private boolean lookAgain(Role role, FieldBrightness brightness, double ratio, Steps hint) {
    goTo(role);
    telescope.moveBy(hint);
    TelescopePinhole pinhole = new TelescopePinhole(telescope, tuning, name(role), place(role));
    StarCriteria criteria =
        (role == Role.VARIABLE ? brightness.anything(role) : brightness.usual(role))
            .times(ratio)
            .within(pointing.uncertainty(), 0);
    if (centring.find(role, strategy, pinhole, criteria, brightness)
        instanceof SearchResult.Centred star) {
      // A variable may be deep in eclipse, but then only its position shows that it is the right
      // star.
      boolean eclipsed =
          role == Role.VARIABLE
              && star.rate() < criteria.faintest()
              && pinhole.offset().length() < Math.max(pinhole.radius(), 3 * pointing.uncertainty());
      if (eclipsed || criteria.fits(star.rate())) {
        brightness.rescale(ratio);
        brightness.restart(role, star.rate());
        accept(role, pinhole, hint);
        return true;
      }
    }
    telescope.moveBy(Steps.NONE.minus(hint).minus(pinhole.position()));
    pointing.missed();
    return false;
  }

  private TelescopePinhole approach(Role role) {
    goTo(role);
    return new TelescopePinhole(telescope, tuning, name(role), place(role));
  }

  /** Searches the further the longer the star has been gone, and furthest if no cloud shows. */
  private StarCriteria widened(StarCriteria criteria, FieldBrightness brightness) {
    double radius = telescope.setting(RunSettings.RADIUS);
    double gap =
        centredOn == telescope.mount().pierSide()
            ? telescope.seconds() - centredAt
            : Double.POSITIVE_INFINITY;
    double uncertainty = Math.hypot(pointing.uncertainty(), UNFORESEEN_DRIFT * gap);
    double reach = Math.min(radius, 3 * uncertainty);
    if (failures % 2 == 1 && obscurationBy(brightness).isUnexplained()) {
      uncertainty = radius;
      reach = failures % 8 == 7 ? 2 * radius : radius;
    }
    return criteria.within(Math.min(uncertainty, radius), reach);
  }

  private Result accept(Role role, TelescopePinhole pinhole) {
    return accept(role, pinhole, Steps.NONE);
  }

  private Result accept(Role role, TelescopePinhole pinhole, Steps hint) {
    pinhole.announceCentred(neighbours.aim(role).from(place(role)));
    neighbours.centred(role);
    Steps correction = hint.plus(pinhole.position());
    lastOffset = pinhole.scale().offset(correction);
    boolean jump = jumps.isJump(role, lastOffset, pointing.uncertainty(), pinhole.radius());
    Optional<Role> wrong = jumps.add(role, lastOffset, jump);
    wrong.ifPresent(this::wasWrong);
    jumped = jump && wrong.isEmpty();
    if (jump) {
      // Until the next star shows whose fault it is, nothing is learnt of this one's place.
      pointing.missed();
    }
    pointing.centred(role, correction);
    centredAt = telescope.seconds();
    lastCentred = role;
    centredSinceFailure.add(role);
    centredOn = telescope.mount().pierSide();
    if (lost.remove(role) || failures > 0) {
      telescope.context.events().info(name(role) + " is back");
    }
    failures = 0;
    obscuration = null;
    return Result.CENTRED;
  }

  private void wasWrong(Role role) {
    pointing.missed();

    neighbours.doubt(role);
    telescope
        .context
        .events()
        .warn(
            name(role)
                + " was centred where the other stars say that it is not, probably on a neighbour; that reading is flagged");
  }

  private Result hidden(Role role, FieldBrightness brightness) {
    jumps.restart();
    if (failures++ == 0) {
      boolean lone = centredSinceFailure.size() == 1 && obscurationBy(brightness).isUnexplained();
      singleStarFinds = lone ? singleStarFinds + 1 : 0;
      centredSinceFailure.clear();
    }
    if (telescope.clock.tryTheOtherDate()) {
      pointing.disturbed();
    }
    goTo(role);
    Obscuration now = obscurationBy(brightness);
    if (now != obscuration) {
      telescope.context.events().warn(now.description);
    }
    if (now != Obscuration.UNKNOWN) {
      centring.clouded();
    }
    obscuration = now;
    telescope.progress.enter(Phase.CLOUD, now.description);
    return Result.HIDDEN;
  }

  private Obscuration obscurationBy(FieldBrightness brightness) {
    if (telescope.photometer().amplifier().isPresent()) {
      return Obscuration.UNJUDGED;
    }
    if (brightness.skyRatio() > BRIGHT_SKY) {
      return Obscuration.BRIGHT_CLOUD;
    }
    return brightness.skyRatio() < DARK_SKY ? Obscuration.DARK_CLOUD : Obscuration.UNKNOWN;
  }

  private String name(Role role) {
    return RoundOrder.object(programme, role).name();
  }

  private IcrsPosition place(Role role) {
    return RoundOrder.object(programme, role).position();
  }

  /** Whether no star can be found although the sky shows no cloud, as after a stall. */
  public boolean starsAreMissing() {
    return failures > 0 && obscuration != null && obscuration.isUnexplained();
  }
}
