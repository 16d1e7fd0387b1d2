/* ROM keeps a constant table out of the ATmega's 2 KiB of RAM. It means nothing on a computer. */
#pragma once

#ifdef __AVR__
#define ROM __flash
#else
#define ROM
#endif
