package org.aptscope.app.firmware;

import java.io.IOException;
import java.util.List;
import org.aptscope.simulator.SupplyTraits;

/** A pair of boards, with the little that a test must do to them by hand. */
interface Boards {
  /** Makes both boards new, and their READY frames the next to come. */
  void powerUp(int pulsesPerSecond) throws IOException;

  BoardWire pd();

  BoardWire hb();

  void pass(int milliseconds);

  void resetPd();

  void supply(SupplyTraits traits);

  /** Puts the edges of the home sensors so many steps from where the axes are. */
  void homeSensors(int primary, int secondary);

  void jamWheel(boolean stuck);

  void key(int key, boolean down);

  List<String> display();

  double voltsOnTube();

  int filterInBeam();
}
