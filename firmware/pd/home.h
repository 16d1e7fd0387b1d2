/* An axis's home sensor: which side of its edge the axis is on, and where that last changed. */
#pragma once
#include "place.h"

struct home {
  bool seen, past;
  union place edge;
};

void home_millisecond(struct home *home, bool past, const union place *place);
