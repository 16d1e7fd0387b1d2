#include "cable.h"

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "chip.h"

/* Optiboot listens for about a second after a reset by DTR. */
#define BOOTLOADER_MS 1000

static int master = -1, openings;
static bool in_use;
static const char *linked;

void cable_plug(const char *link) {
  if (master >= 0) return;
  master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  if (master < 0 || grantpt(master) || unlockpt(master)) err(1, "no pseudo-terminal");
  /* Once the far end has been opened and closed, POLLHUP tells whether anyone has it open. */
  int far_end = open(ptsname(master), O_RDWR | O_NOCTTY);
  struct termios settings;
  if (far_end < 0 || tcgetattr(far_end, &settings)) err(1, "%s", ptsname(master));
  cfmakeraw(&settings);
  tcsetattr(far_end, TCSANOW, &settings);
  close(far_end);
  if (symlink(ptsname(master), link)) err(2, "%s", link);
  linked = link;
}

void cable_unplug(void) {
  if (master < 0) return;
  unlink(linked);
  close(master);
  master = -1;
  in_use = false;
}

int cable_descriptor(void) { return in_use ? master : -1; }

int cable_openings(void) { return openings; }

void cable_carry(void) {
  struct pollfd port = {.fd = master, .events = POLLIN};
  bool was_in_use = in_use;
  in_use = master >= 0 && poll(&port, 1, 0) >= 0 && !(port.revents & POLLHUP);
  char bytes[1024];
  size_t count = chip_receive(bytes, sizeof bytes);
  if (in_use && !was_in_use) {
    openings++;
    chip_reset(BOOTLOADER_MS);
  } else if (in_use && count > 0 && write(master, bytes, count) < 0) {
    warn("%s lost %zu bytes", linked, count);
  }
  /* Also just after the port is closed: a host's last words are often "voltage off". */
  ssize_t got = port.revents & POLLIN ? read(master, bytes, sizeof bytes) : 0;
  if (got > 0) chip_send(bytes, (size_t)got);
}
