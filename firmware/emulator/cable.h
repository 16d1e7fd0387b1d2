/* The board's USB cable: a pseudo-terminal, reached through a symbolic link. */
#pragma once
#include <stdbool.h>

void cable_plug(const char *link);
/* The port vanishes under whoever has it open. */
void cable_unplug(void);
/* For poll(); -1 while nobody has the port open. */
int cable_descriptor(void);
/* Carries bytes both ways. Opening the port resets the chip, as DTR does on an Arduino. */
void cable_carry(void);
/* How often the port has been opened. */
int cable_openings(void);
