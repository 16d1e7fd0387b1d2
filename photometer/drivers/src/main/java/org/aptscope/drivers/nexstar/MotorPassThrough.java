package org.aptscope.drivers.nexstar;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.wire.nexstar.MotorCommand;
import org.aptscope.wire.nexstar.PassThrough;

/**
 * The calls that a hand control passes on to the motors. Positive is west and north on an
 * equatorial mount, and raises the azimuth and the altitude on another.
 */
public final class MotorPassThrough {
  /** The three highest numbers stand for the sidereal, solar and lunar rates. */
  static final int TOP_ARCSECONDS_A_SECOND = 0xFFFC / 4;

  static final int MOST_BACKLASH = 99;

  private static final int MOST_BINS = 0x100 - MotorCommand.PEC_FIRST_BIN_ADDRESS;

  private final HandControl hand;

  MotorPassThrough(HandControl hand) {
    this.hand = hand;
  }

  /** In hundredths: 711 is version 7.11. */
  public int firmware(Axis axis) throws IOException {
    String reply = tell(axis, MotorCommand.FIRMWARE);
    return 100 * reply.charAt(0) + reply.charAt(1);
  }

  /** At one of the hand control's rates, from 1 to 9; 0 stops. */
  public void slewFixed(Axis axis, boolean positive, int rate) throws IOException {
    HandControl.within("the fixed rate", rate, 0, 9);
    tell(axis, positive ? MotorCommand.MOVE_POSITIVE : MotorCommand.MOVE_NEGATIVE, rate);
  }

  public void slewVariable(Axis axis, boolean positive, Angle perSecond) throws IOException {
    HandControl.within(
        "the rate in arcseconds a second", perSecond.arcseconds(), 0, TOP_ARCSECONDS_A_SECOND);
    int quarters = (int) Math.round(perSecond.arcseconds() * 4);
    tell(
        axis,
        positive ? MotorCommand.RATE_POSITIVE : MotorCommand.RATE_NEGATIVE,
        quarters >> 8,
        quarters);
  }

  /** At a signed percentage of the sidereal rate. */
  public void pulse(Axis axis, int percent, Duration time) throws IOException {
    HandControl.within("the pulse's rate", percent, -100, 100);
    HandControl.within("the pulse's milliseconds", (double) time.toMillis(), 0, 2550);
    tell(axis, MotorCommand.GUIDE, percent, (int) Math.round(time.toMillis() / 10.0));
  }

  public boolean isGuiding(Axis axis) throws IOException {
    return ask(axis, MotorCommand.IS_GUIDING) != 0;
  }

  /** Of the guide port, as a percentage of the sidereal rate. */
  public int guideRate(Axis axis) throws IOException {
    return ask(axis, MotorCommand.GET_GUIDE_RATE) * 100 / 256;
  }

  public void setGuideRate(Axis axis, int percent) throws IOException {
    HandControl.within("the guide rate in per cent", percent, 0, 99);
    // The motor stores 256ths and the hand control rounds down, so one is added to make it display
    // the requested value.
    tell(axis, MotorCommand.SET_GUIDE_RATE, percent == 0 ? 0 : percent * 256 / 100 + 1);
  }

  public int backlash(Axis axis, boolean positive) throws IOException {
    return ask(
        axis, positive ? MotorCommand.GET_BACKLASH_POSITIVE : MotorCommand.GET_BACKLASH_NEGATIVE);
  }

  public void setBacklash(Axis axis, boolean positive, int amount) throws IOException {
    HandControl.within("the backlash", amount, 0, MOST_BACKLASH);
    tell(
        axis,
        positive ? MotorCommand.SET_BACKLASH_POSITIVE : MotorCommand.SET_BACKLASH_NEGATIVE,
        amount);
  }

  public boolean isPecIndexFound() throws IOException {
    return ask(Axis.PRIMARY, MotorCommand.PEC_IS_INDEXED) != 0;
  }

  /** Turns the worm to its index mark, and does not turn it back. */
  public void seekPecIndex() throws IOException {
    tell(Axis.PRIMARY, MotorCommand.PEC_SEEK_INDEX);
  }

  public void recordPec(boolean on) throws IOException {
    tell(Axis.PRIMARY, on ? MotorCommand.PEC_START_RECORDING : MotorCommand.PEC_STOP_RECORDING);
  }

  public boolean isPecRecorded() throws IOException {
    return ask(Axis.PRIMARY, MotorCommand.PEC_IS_RECORDED) != 0;
  }

  public void playPec(boolean on) throws IOException {
    tell(Axis.PRIMARY, MotorCommand.PEC_PLAY, on ? 1 : 0);
  }

  /** The bin that the worm is in. */
  public int pecBin() throws IOException {
    return ask(Axis.PRIMARY, MotorCommand.PEC_GET_BIN);
  }

  public int pecLength() throws IOException {
    return Math.min(
        MOST_BINS, ask(Axis.PRIMARY, MotorCommand.PEC_READ, MotorCommand.PEC_COUNT_ADDRESS));
  }

  /** The correction that is made during each bin, in arcseconds. */
  public List<Double> pecData(MountProtocol.Gap betweenBins) throws IOException {
    int length = pecLength();
    List<Double> bins = new ArrayList<>();
    for (int bin = 0; bin < length; bin++) {
      betweenBins.use();
      byte units =
          (byte) ask(Axis.PRIMARY, MotorCommand.PEC_READ, MotorCommand.PEC_FIRST_BIN_ADDRESS + bin);
      bins.add(units * MotorCommand.PEC_UNIT_ARCSECONDS);
    }
    return bins;
  }

  /** Writes bins from the given one on; none, if any of them does not fit. */
  public void setPecData(int firstBin, List<Double> arcseconds) throws IOException {
    checkPecData(firstBin, arcseconds, pecLength());
    for (int i = 0; i < arcseconds.size(); i++) {
      tell(
          Axis.PRIMARY,
          MotorCommand.PEC_WRITE,
          MotorCommand.PEC_FIRST_BIN_ADDRESS + firstBin + i,
          (int) Math.round(arcseconds.get(i) / MotorCommand.PEC_UNIT_ARCSECONDS));
    }
  }

  static void checkPecData(int firstBin, List<Double> arcseconds, int length) {
    if (firstBin < 0 || firstBin > length - arcseconds.size()) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          "the mount's periodic-error table has " + length + " bins, counted from 0");
    }
    for (double value : arcseconds) {
      double units = Math.rint(value / MotorCommand.PEC_UNIT_ARCSECONDS);
      if (!(units >= Byte.MIN_VALUE && units <= Byte.MAX_VALUE)) {
        throw new Refused(
            Refusal.INVALID_VALUE,
            "a periodic-error bin of the mount holds 9.8 arcseconds at most, not " + value);
      }
    }
  }

  private int ask(Axis axis, MotorCommand verb, int... data) throws IOException {
    return tell(axis, verb, data).charAt(0);
  }

  private String tell(Axis axis, MotorCommand verb, int... data) throws IOException {
    return hand.passThrough(PassThrough.to(axis, verb, data));
  }
}
