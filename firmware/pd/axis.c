#include "axis.h"

#include "ramp.h"

#define SIXTEENTH (MICRO / 16)

static inline __attribute__((always_inline)) int32_t along(bool up, int32_t value) {
  return up ? value : -value;
}

static struct rate rate_of(int32_t rate) {
  return (struct rate){rate / 1000, (int16_t)(rate % 1000)};
}

void axis_reset(struct axis *axis) {
  *axis = (struct axis){.move = RESTING};
  axis_configure(axis, 400, 4800, INT32_MIN, INT32_MAX);
  axis_set_position(axis, 0);
}

void axis_configure(struct axis *axis, int32_t speed, int32_t accel, int32_t low, int32_t high) {
  axis->top_speed = speed * 1000;
  axis->accel = (uint16_t)accel;
  place_set_steps(&axis->low, low);
  place_set_steps(&axis->high, high);
  axis->at_limit = false;
  if (axis->cruise > axis->top_speed) axis->cruise = axis->top_speed;
  /* Weaker brakes wait for the next move: this one may be too fast to stop in time with them. */
  if (axis->move_accel < accel) axis->move_accel = axis->accel;
}

void axis_set_position(struct axis *axis, int32_t position) {
  place_set_steps(&axis->place, position);
  axis->offset.whole = axis->target.whole = 0;
  axis->unplayed = axis->nano = 0;
  axis->sixteenths = 8; /* half way to the next carry, which rounds to the nearest step */
}

void axis_track(struct axis *axis, int32_t rate) {
  axis->track = rate_of(rate);
  axis->at_limit = false;
}

void axis_guide(struct axis *axis, int32_t rate, uint16_t ms) {
  axis->guide = rate_of(rate);
  axis->guide_ms = ms;
}

void axis_move(struct axis *axis, int32_t offset, int32_t speed) {
  if (axis->move == RESTING) axis->move_accel = axis->accel;
  axis->move = MOVING;
  place_set_steps(&axis->target, offset);
  axis->cruise = speed < axis->top_speed ? speed : axis->top_speed;
  axis->at_limit = false;
}

void axis_brake(struct axis *axis) {
  if (axis->move == MOVING) axis->move = HALTING;
}

bool axis_must_brake(const struct axis *axis, int16_t ms) {
  return axis->move == MOVING &&
         along(axis->speed > 0, axis->speed) >= (int32_t)ms * axis->move_accel;
}

bool axis_is_still(const struct axis *axis) {
  return axis->move == RESTING && axis->guide_ms == 0 && axis->track.micro == 0 &&
         axis->track.nano == 0 && axis->unplayed >= 0 && axis->unplayed < SIXTEENTH;
}

static void end_move(struct axis *axis) {
  axis->move = RESTING;
  axis->speed = 0;
}

/* From beyond a soft limit there is none. */
static void room_towards(const struct axis *axis, bool up, struct distance *room) {
  place_distance(up ? &axis->place : &axis->low, up ? &axis->high : &axis->place, room);
}

static int32_t next_drift(struct axis *axis) {
  int32_t drift = axis->track.micro;
  axis->nano += axis->track.nano;
  if (axis->guide_ms > 0) {
    axis->guide_ms--;
    drift += axis->guide.micro;
    axis->nano += axis->guide.nano;
  }
  for (; axis->nano >= 1000; axis->nano -= 1000) drift++;
  for (; axis->nano <= -1000; axis->nano += 1000) drift--;
  return drift;
}

static int32_t next_halting(struct axis *axis) {
  bool up = axis->speed >= 0;
  if (along(up, axis->speed) > axis->move_accel) return axis->speed -= along(up, axis->move_accel);
  /* Onwards to the whole step, since turning back would take up the backlash. */
  int32_t past;
  place_nearest_step(&axis->offset, &past);
  end_move(axis);
  return along(up, past) > 0 ? along(up, MICRO) - past : -past;
}

static int32_t next_moving(struct axis *axis, int32_t drift) {
  struct distance left, room;
  bool up = place_distance(&axis->offset, &axis->target, &left);
  if (!up) place_distance(&axis->target, &axis->offset, &left);
  room_towards(axis, up, &room);
  /* From here on, positive is towards the target. */
  int32_t speed = along(up, axis->speed);
  drift = along(up, drift);

  int32_t next = ramp_next(speed, &left, axis->cruise, axis->move_accel);
  bool stopped = false;
  if (next > 0 && next + drift > 0) {
    /* The limit stands still, so the speed that must die away there includes the drift. */
    int32_t allowed = ramp_next(speed + drift, &room, next + drift, axis->move_accel);
    if (allowed - drift < next) next = allowed > drift ? allowed - drift : 0;
    stopped = next == 0 || (allowed >= room.exact && left.exact > room.exact);
  }
  axis->speed = along(up, next);
  bool arrived = next == left.exact && next <= axis->move_accel;
  if (arrived || stopped) {
    end_move(axis);
    axis->at_limit |= !arrived;
  }
  return along(up, next);
}

/* Takes only the part of this millisecond's motion that there is room for, and ends its causes. */
static void hit_limit(struct axis *axis, int32_t drift, int32_t move, int32_t room, bool is_switch) {
  bool up = drift + move > 0, drifted_in = along(up, drift) > 0;
  if (along(up, move) > 0) {
    int32_t left_for_move = room - along(up, drift);
    move = along(up, left_for_move > 0 ? left_for_move : 0);
    end_move(axis);
  }
  if (is_switch || drifted_in) {
    axis->track = (struct rate){0, 0};
    axis->guide_ms = 0;
  }
  place_add(&axis->offset, move);
  axis->at_limit |= !is_switch && (drifted_in || axis->offset.whole != axis->target.whole);
}

void axis_millisecond(struct axis *axis, uint8_t open_switches) {
  int32_t drift = next_drift(axis);
  int32_t move = axis->move == MOVING    ? next_moving(axis, drift)
                 : axis->move == HALTING ? next_halting(axis)
                                         : 0;
  if (drift == 0 && move == 0) return;
  int32_t step = drift + move;
  bool up = step > 0, blocked = open_switches & (up ? SWITCH_HIGH : SWITCH_LOW);
  struct distance room = {0, 0};
  if (!blocked) room_towards(axis, up, &room);
  if (along(up, step) > room.exact) {
    hit_limit(axis, drift, move, room.exact, blocked);
    step = along(up, room.exact);
  } else {
    place_add(&axis->offset, move);
  }
  place_add(&axis->place, step);
  axis->unplayed += step;
}

struct segment axis_take_segment(struct axis *axis) {
  bool up = axis->unplayed >= 0;
  uint32_t size = (uint32_t)(up ? axis->unplayed : SIXTEENTH - 1 - axis->unplayed);
  if (size < SIXTEENTH) return (struct segment){0, 0, up};

  /* Long division to 8 bits, in a quarter of the library's time. What is over waits its turn. */
  uint8_t stride = 0;
  uint32_t part = SIXTEENTH << 7;
  for (uint8_t bit = 0x80; bit != 0; bit >>= 1, part >>= 1) {
    if (size >= part) {
      size -= part;
      stride |= bit;
    }
  }
  uint8_t phase = (uint8_t)(axis->sixteenths << 4);
  axis->unplayed -= along(up, stride * SIXTEENTH);
  axis->sixteenths = (uint8_t)(axis->sixteenths + along(up, stride)) & 0xF;
  /* Counting down from a phase borrows just when counting up from its complement carries. */
  return (struct segment){up ? phase : (uint8_t)~phase, stride, up};
}
