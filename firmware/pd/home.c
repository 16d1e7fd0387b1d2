#include "home.h"

void home_millisecond(struct home *home, bool past, const union place *place) {
  /* Twice running, so that one spike on a long wire is not taken for the edge. */
  if (past == home->seen && past != home->past) {
    home->past = past;
    home->edge = *place;
  }
  home->seen = past;
}
