package org.aptscope.simulator;

/** The filters in the wheel, in the order of their slots. Each figure is relative to V. */
enum Band {
  U(0.25, 2.4, 0, 1.8, 0.3),
  B(1.1, 1.6, -0.03, 1, 0.8),
  V(1, 1, 0, 0, 1),
  R(0.5, 0.7, 0, -0.55, 0.9),
  I(0.1, 0.45, 0, -1.1, 0.4),
  CLEAR(2.9, 1.3, -0.04, 0.3, 3.2);

  final double throughput;
  final double extinction;

  /** Extinction added for each magnitude of B-V. */
  final double secondOrder;

  /** This band's magnitude minus V, for each magnitude of B-V. */
  final double colourSlope;

  final double background;

  Band(
      double throughput,
      double extinction,
      double secondOrder,
      double colourSlope,
      double background) {
    this.throughput = throughput;
    this.extinction = extinction;
    this.secondOrder = secondOrder;
    this.colourSlope = colourSlope;
    this.background = background;
  }

  static Band inSlot(int slot) {
    return values()[slot - 1];
  }
}
