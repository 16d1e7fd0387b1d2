package org.aptscope.drivers.nexstar;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.drivers.nexstar.HandControl.Tracking;
import org.aptscope.drivers.remote.MountFrame;
import org.aptscope.drivers.remote.MountLinkException;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.drivers.remote.SiteAndTimeCheck;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.wire.nexstar.AnglePair;
import org.aptscope.wire.nexstar.HandSite;
import org.aptscope.wire.nexstar.HandTime;
import org.aptscope.wire.nexstar.NexStarCommand;
import org.aptscope.wire.serial.ByteLink;
import org.jspecify.annotations.Nullable;

/** A mount behind a NexStar hand control, with the features that its version and motors have. */
public final class NexStarMount implements MountProtocol {
  /** Opens the line, which may take a while. */
  public interface LineOpener {
    ByteLink open(Duration timeout) throws IOException;
  }

  private static final int FIRST_GUIDING_FIRMWARE = 612;
  private static final Duration SLOWEST_SYNSCAN_ANSWER = Duration.ofSeconds(5);

  private final Context context;
  private final LineOpener opener;
  private final NexStarJogs jogs;
  private MountFrame frame = MountFrame.OF_DATE;
  private @Nullable NexStarModel model;
  private @Nullable ApparentPosition place;
  private @Nullable HandControl hand;
  private @Nullable NexStarTuning tuning;
  private Geometry geometry;
  private volatile Duration slowestAnswer = Duration.ZERO;
  private boolean pulses;
  private boolean tracking;

  /** The hand control's tracking is off only until the jogs are over. */
  private boolean trackingSuspended;

  public NexStarMount(Context context, LineOpener opener) {
    this.context = context;
    this.opener = opener;
    jogs = new NexStarJogs(context);
    geometry = context.settings().get(RemoteSettings.WEDGE) ? Geometry.FORK : Geometry.ALT_AZIMUTH;
  }

  private HandControl hand() {
    return Objects.requireNonNull(hand);
  }

  private NexStarTuning tuning() {
    return Objects.requireNonNull(tuning);
  }

  private boolean has(NexStarCommand verb) {
    return hand().version().has(verb);
  }

  private boolean isSouthern() {
    return context.sky().site().latitude().radians() < 0;
  }

  @Override
  public Description connect(Gap gap) throws IOException {
    close();
    Duration timeout = RemoteSettings.duration(context.settings(), RemoteSettings.TIMEOUT);
    ByteLink line = opener.open(timeout);
    try {
      hand = new HandControl(line, timeout);
    } catch (IOException e) {
      line.close();
      throw e;
    }
    if (hand.echo('x') != 'x') {
      throw new MountLinkException(
          MountLinkException.Kind.BAD_REPLY,
          "it does not echo; check that this is a NexStar hand control");
    }
    gap.use();
    slowestAnswer = hand.version().skyWatcher() ? SLOWEST_SYNSCAN_ANSWER : Duration.ZERO;
    String name = hand.version().skyWatcher() ? "Sky-Watcher" : "Celestron";
    frame =
        MountFrame.set(context.settings())
            .orElse(hand.version().skyWatcher() ? MountFrame.J2000 : MountFrame.OF_DATE);
    if (has(NexStarCommand.MODEL)) {
      NexStarModel found = hand.model();
      name += " " + found.name().orElse("model " + found.id());
      // What tracking has shown of the same mount still holds after a lost line.
      if (!found.equals(model)) {
        geometry = likelyGeometry(found);
      }
      model = found;
    }
    name += ", hand control " + hand.version() + ", coordinates " + frame.label();
    boolean aligned = hand.isAligned();
    // If the hand control cannot report tracking, it is assumed to track once it is aligned.
    tracking = aligned;
    pulses = motorsPulse();
    tuning = new NexStarTuning(hand, name + "; it keeps its own alignment", gap);
    return new Description(name, warnings(aligned));
  }

  /** The hand control tells how the mount is set up only while it tracks. */
  private Geometry likelyGeometry(NexStarModel found) {
    Geometry set = context.settings().get(LimitSettings.GEOMETRY);
    boolean onWedge = context.settings().get(RemoteSettings.WEDGE);
    if (!found.hasTwoModes()) {
      return found.isGerman() ? Geometry.GERMAN : onWedge ? Geometry.FORK : Geometry.ALT_AZIMUTH;
    }
    if (set != Geometry.FORK) {
      return set;
    }
    return found.isGerman() || onWedge ? Geometry.GERMAN : Geometry.ALT_AZIMUTH;
  }

  private boolean hasTwoModes() {
    return model != null && model.hasTwoModes();
  }

  private boolean motorsPulse() throws IOException {
    try {
      return hand().version().reachesMotors()
          && hand().motors().firmware(Axis.PRIMARY) >= FIRST_GUIDING_FIRMWARE
          && hand().motors().firmware(Axis.SECONDARY) >= FIRST_GUIDING_FIRMWARE;
    } catch (Refused lacking) {
      return false;
    }
  }

  private List<String> warnings(boolean aligned) throws IOException {
    List<String> warnings = new ArrayList<>();
    if (!aligned) {
      warnings.add(
          "the mount is not aligned, so gotos are refused; align it with its hand control");
    }
    if (hasTwoModes()
        && context.settings().get(LimitSettings.GEOMETRY) == Geometry.FORK
        && hand().tracking() == Tracking.OFF) {
      warnings.add(
          "this mount tells whether it is German or alt-azimuth only while it tracks; start tracking with its hand control, or set "
              + LimitSettings.GEOMETRY.key());
    }
    if (!has(NexStarCommand.GET_RA_DEC_PRECISE)) {
      warnings.add(
          "this hand control points only to 20 arcseconds, and cannot stop tracking; version 1.6 or later is needed to centre a star well");
    }
    if (has(NexStarCommand.GET_SITE)
        && (aligned || !context.settings().get(RemoteSettings.SET_TIME_AND_SITE))) {
      try {
        HandSite site = hand().site();
        SiteAndTimeCheck.ofSite(context, site.latitude(), site.longitude())
            .ifPresent(warnings::add);
        SiteAndTimeCheck.ofTime(context, hand().time().time()).ifPresent(warnings::add);
      } catch (IOException e) {
        if (!(e.getCause() instanceof BadInput)) {
          throw e;
        }
        warnings.add("the hand control's site or clock is not set; set it before aligning");
      }
    }
    return warnings;
  }

  /**
   * Sets the site and time, but only before the alignment, which a change to either would spoil.
   */
  @Override
  public void prepare() throws IOException {
    if (context.settings().get(RemoteSettings.SET_TIME_AND_SITE)
        && has(NexStarCommand.SET_SITE)
        && !hand().isAligned()) {
      Site site = context.sky().site();
      hand().setSite(new HandSite(site.latitude(), site.longitude().signed()));
      hand().setTime(new HandTime(context.clock().now(), 0, false));
    }
  }

  @Override
  public Reading read(Gap gap) throws IOException {
    gap.use();
    // Slewing is read first, so that a finished slew is never reported with a position from before
    // its end.
    boolean slewing = hand().isSlewing();
    gap.use();
    AnglePair angles = hand().raDec(has(NexStarCommand.GET_RA_DEC_PRECISE));
    long nanos = context.clock().nanos();
    gap.use();
    readTracking();
    gap.use();
    boolean aligned = hand().isAligned();
    gap.use();
    PierSide side =
        geometry == Geometry.GERMAN && has(NexStarCommand.GET_PIER_SIDE)
            ? hand().pierSide(isSouthern())
            : PierSide.UNKNOWN;
    gap.use();
    place = place(angles);
    return new Reading(
        capabilities(),
        aligned,
        place,
        true,
        nanos,
        side,
        slewing,
        tracking,
        false,
        tuning().read(gap));
  }

  private void readTracking() throws IOException {
    if (has(NexStarCommand.GET_TRACKING)) {
      Tracking mode = hand().tracking();
      tracking = mode != Tracking.OFF || trackingSuspended;
      if (mode != Tracking.OFF && (hasTwoModes() || geometry != Geometry.GERMAN)) {
        Geometry equatorial = hasTwoModes() ? Geometry.GERMAN : Geometry.FORK;
        geometry = mode == Tracking.ALT_AZIMUTH ? Geometry.ALT_AZIMUTH : equatorial;
      }
    }
  }

  private ApparentPosition place(AnglePair angles) {
    Angle half = Angle.ofDegrees(180);
    boolean pastPole = Math.abs(angles.latitude().degrees()) > 90;
    return frame.apparent(
        pastPole ? angles.longitude().plus(half) : angles.longitude(),
        pastPole ? half.minus(angles.latitude()).signed() : angles.latitude(),
        context.skyNow());
  }

  private Capabilities capabilities() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    boolean equatorial = geometry != Geometry.ALT_AZIMUTH;
    if (has(NexStarCommand.SYNC)) {
      features.add(Feature.SYNC);
    }
    if (has(NexStarCommand.SET_TRACKING)) {
      features.addAll(
          Set.of(Feature.SET_TRACKING, Feature.PARK, Feature.SET_PARK, Feature.HOME, Feature.JOG));
    }
    if (pulses && equatorial) {
      features.addAll(Set.of(Feature.GUIDE, Feature.SET_GUIDE_RATE));
    }
    if (tuning().hasBacklash()) {
      features.add(Feature.BACKLASH);
    }
    if (tuning().hasPeriodicError() && equatorial) {
      features.add(Feature.PERIODIC_ERROR);
    }
    double top =
        Math.min(
            context.settings().get(RemoteSettings.SLEW_RATE) * 3600,
            MotorPassThrough.TOP_ARCSECONDS_A_SECOND - 1);
    return new Capabilities(
        geometry, features, Set.of(TrackingMode.SIDEREAL), Angle.ofArcseconds(top));
  }

  private AnglePair angles(ApparentPosition place) {
    MountFrame.Place own = frame.place(place, context.skyNow());
    return new AnglePair(own.ra(), own.dec());
  }

  @Override
  public void slew(ApparentPosition place) throws IOException {
    hand().goToRaDec(angles(place), has(NexStarCommand.GOTO_RA_DEC_PRECISE));
  }

  @Override
  public void sync(ApparentPosition place) throws IOException {
    hand().sync(angles(place), true);
  }

  @Override
  public Duration slowestAnswer() {
    return slowestAnswer;
  }

  @Override
  public void abort() throws IOException {
    hand().cancelGoto();
  }

  @Override
  public void track(boolean on) throws IOException {
    if (jogs.any()) {
      trackingSuspended = on;
      tracking = on;
      driveMotors();
    } else {
      setTracking(on);
    }
  }

  private void setTracking(boolean on) throws IOException {
    Tracking equatorial = isSouthern() ? Tracking.EQUATORIAL_SOUTH : Tracking.EQUATORIAL_NORTH;
    Tracking mode = geometry == Geometry.ALT_AZIMUTH ? Tracking.ALT_AZIMUTH : equatorial;
    hand().setTracking(on ? mode : Tracking.OFF);
    tracking = on;
    trackingSuspended = false;
  }

  @Override
  public void jog(Axis axis, Angle rate, PerAxis<Integer> senses) throws IOException {
    jogs.set(axis, rate, senses);
    if (jogs.any() && tracking && !trackingSuspended) {
      // Recorded first, since an order whose answer is lost may have been carried out.
      trackingSuspended = true;
      hand().setTracking(Tracking.OFF);
    }
    driveMotors();
    if (!jogs.any() && trackingSuspended) {
      setTracking(true);
    }
  }

  private void driveMotors() throws IOException {
    jogs.drive(hand(), geometry, trackingSuspended ? place : null);
  }

  @Override
  public Angle pulseRate(Axis axis, Angle wanted) {
    return Sky.SIDEREAL_RATE.times(percent(wanted) / 100.0);
  }

  private static int percent(Angle rate) {
    return (int)
        Math.max(1, Math.min(100, Math.round(100 * rate.radians() / Sky.SIDEREAL_RATE.radians())));
  }

  @Override
  public void pulse(Direction direction, Angle rate, Duration time) throws IOException {
    hand()
        .motors()
        .pulse(
            direction.axis(),
            NexStarTuning.isPositive(direction) ? percent(rate) : -percent(rate),
            time);
  }

  @Override
  public boolean isGuiding(Axis axis) throws IOException {
    return hand().motors().isGuiding(axis);
  }

  @Override
  public void setGuideRate(Axis axis, double timesSidereal) throws IOException {
    hand().motors().setGuideRate(axis, (int) Math.min(99, Math.round(100 * timesSidereal)));
  }

  @Override
  public void checkBacklash(int steps) {
    HandControl.within("the backlash", steps, 0, MotorPassThrough.MOST_BACKLASH);
  }

  @Override
  public void checkPec(int firstBin, List<Double> arcseconds, int bins) {
    MotorPassThrough.checkPecData(firstBin, arcseconds, bins);
  }

  @Override
  public void setBacklash(Direction direction, int steps) throws IOException {
    tuning().setBacklash(direction, steps);
  }

  @Override
  public void setPecMode(PeriodicError.Mode mode) throws IOException {
    tuning().setPecMode(mode);
  }

  @Override
  public void loadPec(int firstBin, List<Double> arcseconds) throws IOException {
    tuning().loadPec(firstBin, arcseconds);
  }

  @Override
  public void close() {
    if (hand != null) {
      hand.close();
      hand = null;
    }
  }
}
