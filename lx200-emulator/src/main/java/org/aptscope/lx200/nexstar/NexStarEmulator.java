package org.aptscope.lx200.nexstar;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Pointing;
import org.aptscope.lx200.port.CommandFramer;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;
import org.aptscope.lx200.port.SiteAndTimeReports;
import org.aptscope.wire.nexstar.AnglePair;
import org.aptscope.wire.nexstar.HandSite;
import org.aptscope.wire.nexstar.HandTime;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.aptscope.wire.nexstar.NexStarRequest;
import org.aptscope.wire.nexstar.PassThrough;

/**
 * One port's NexStar hand control. The protocol has no error reply, so a refusal appears only in
 * the log.
 */
public final class NexStarEmulator implements CommandProtocol {
  /** New enough for sync and pier side, and too old for INDI to try the later time commands. */
  private static final String VERSION = NexStarBytes.of(4, 21);

  private static final String NEXSTAR_VARIANT = NexStarBytes.of(0x11);
  private static final int ADVANCED_GT = 6;
  private static final int CPC = 9;
  private static final int SE = 12;
  private static final int AVX = 20;

  private final EmulatorPort port;
  private final NexStarMotors motors;
  private int zoneHours;
  private boolean summer;

  public NexStarEmulator(EmulatorPort port) {
    this.port = port;
    motors = new NexStarMotors(port);
  }

  @Override
  public CommandFramer newFramer() {
    return new NexStarFramer();
  }

  @Override
  public CompletableFuture<String> answer(EmulatorClient client, String command) {
    try {
      return dataFor(client, NexStarRequest.decode(command)).thenApply(data -> data + "#");
    } catch (BadInput e) {
      client.warn("command " + command.charAt(0) + " refused: " + e.getMessage());
      return completedFuture("#");
    }
  }

  private CompletableFuture<String> dataFor(EmulatorClient client, NexStarRequest request) {
    String data = request.data();
    return switch (request.verb()) {
      case ECHO -> completedFuture(data);
      case VERSION -> completedFuture(VERSION);
      case VARIANT -> completedFuture(NEXSTAR_VARIANT);
      case MODEL -> completedFuture(NexStarBytes.of(model()));
      case GET_RA_DEC -> completedFuture(equatorial().encode(false));
      case GET_RA_DEC_PRECISE -> completedFuture(equatorial().encode(true));
      case GET_AZ_ALT -> completedFuture(horizontal().encode(false));
      case GET_AZ_ALT_PRECISE -> completedFuture(horizontal().encode(true));
      case GOTO_RA_DEC, GOTO_RA_DEC_PRECISE ->
          client.submit(new MountCommand.Goto(equatorialTarget(data)), "");
      case GOTO_AZ_ALT, GOTO_AZ_ALT_PRECISE ->
          client.submit(new MountCommand.Goto(horizonTarget(data)), "");
      case SYNC, SYNC_PRECISE ->
          client.submit(new MountCommand.Sync(equatorialTarget(data), false), "");
      case IS_SLEWING -> completedFuture(port.isSlewing() ? "1" : "0");
      case IS_ALIGNED -> completedFuture(NexStarBytes.of(port.mount().trusted() ? 1 : 0));
      // This command is the single letter M, which noise may contain, and a stop would pause the
      // run.
      case CANCEL_GOTO ->
          client.isAmongNoise() ? NO_REPLY : client.submit(new MountCommand.Stop(), "");
      case GET_TRACKING -> completedFuture(NexStarBytes.of(tracking()));
      case SET_TRACKING -> client.submit(track(data), "");
      case GET_PIER_SIDE -> completedFuture(pierSide());
      case GET_SITE ->
          completedFuture(new HandSite(site().latitude(), site().longitude()).encode());
      case SET_SITE -> reportFromClient(client, HandSite.decode(data));
      case GET_TIME -> completedFuture(new HandTime(port.now(), zoneHours, summer).encode());
      case SET_TIME -> reportFromClient(client, HandTime.decode(data));
      case WAKE -> client.submit(new MountCommand.Unpark(), "");
      // Ignored: the position is always saved, and a client may not erase the pointing model.
      case HIBERNATE, UNDO_SYNC, LAST_ALIGNMENT -> NO_REPLY;
      case PASS_THROUGH -> motors.answer(client, PassThrough.decode(data));
    };
  }

  /** Clients tell the geometry, and whether there is periodic-error correction, by the model. */
  private int model() {
    boolean corrects = port.has(Feature.PERIODIC_ERROR);
    if (port.mount().capabilities().geometry() == Geometry.GERMAN) {
      return corrects ? AVX : ADVANCED_GT;
    }
    return corrects ? CPC : SE;
  }

  private AnglePair equatorial() {
    Pointing pointing = port.mount().pointing();
    return new AnglePair(port.epoch().ra(pointing), port.epoch().dec(pointing));
  }

  private AnglePair horizontal() {
    HorizonPosition place = port.mount().pointing().horizon();
    return new AnglePair(place.azimuth(), place.altitude());
  }

  private MountTarget equatorialTarget(String data) {
    AnglePair place = place(data);
    return port.epoch().target(place.longitude(), place.latitude());
  }

  private static MountTarget horizonTarget(String data) {
    AnglePair place = place(data);
    return new MountTarget.Horizon(new HorizonPosition(place.longitude(), place.latitude()));
  }

  private static AnglePair place(String data) {
    AnglePair place = AnglePair.decode(data);
    if (Math.abs(place.latitude().radians()) > Angle.ofDegrees(90).radians()) {
      throw new BadInput("the second angle of " + data + " is past a pole");
    }
    return place;
  }

  private int tracking() {
    if (!port.mount().tracking()) {
      return 0;
    }
    if (port.mount().capabilities().geometry() == Geometry.ALT_AZIMUTH) {
      return 1;
    }
    return isSouthern() ? 3 : 2;
  }

  private static MountCommand track(String data) {
    if (data.charAt(0) > 3) {
      throw new BadInput(
          NexStarBytes.show(data) + " is not a tracking mode, which is a byte from 0 to 3");
    }
    return new MountCommand.Track(data.charAt(0) != 0);
  }

  // Celestron's letter is the opposite of ASCOM's, and this version swaps it in the south.
  private String pierSide() {
    return (port.mount().pierSide() == PierSide.WEST) == isSouthern() ? "W" : "E";
  }

  private boolean isSouthern() {
    return site().latitude().radians() < 0;
  }

  private Site site() {
    return port.observatory().snapshot().site();
  }

  private CompletableFuture<String> reportFromClient(EmulatorClient client, HandSite site) {
    return SiteAndTimeReports.site(port, client, site.latitude(), site.longitude(), "");
  }

  private CompletableFuture<String> reportFromClient(EmulatorClient client, HandTime time) {
    if (!client.isAmongNoise()) {
      zoneHours = time.zoneHours();
      summer = time.summer();
      SiteAndTimeReports.time(client, Duration.between(port.now(), time.time()));
    }
    return NO_REPLY;
  }
}
