package org.aptscope.core.search;

/** One probe: where the pinhole was, the rate above the sky, and that rate's noise. */
record ProbeCount(Offset place, double rate, double noise) {}
