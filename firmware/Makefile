# make                           both boards' images, in build/
# make test [ONLY=word]          tests on this computer, then at the pins under simavr
# make flash BOARD=pd PORT=...   writes an image to a board; an old Nano also needs BAUD=57600
# make emulator                  build/emulate, which runs an image behind a serial port
# make fuzz [SECONDS=60]         libFuzzer; needs clang

BUILD := build
VERSION := $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' ../pom.xml)
BAUD := 115200
SECONDS := 60

FLAGS := -std=gnu11 -Wall -Wextra -Werror -Icommon -DFIRMWARE_VERSION='"$(VERSION)"'
AVR_FLAGS := $(FLAGS) -mmcu=atmega328p -DF_CPU=16000000UL -Os -fno-inline-functions-called-once -mrelax -fshort-enums \
  -mstrict-X -ffunction-sections -fdata-sections -Wl,--gc-sections
HOST_FLAGS := $(FLAGS) -I. -O2 -g -D_GNU_SOURCE -DBUILD='"$(BUILD)"'
SANITIZE := -fsanitize=undefined,bounds -fno-sanitize-recover=all
# simavr fixes the parameters of its callbacks.
SIMAVR_FLAGS := -isystem /usr/include/simavr -Wno-unused-parameter
SIMAVR_LIBS := -lsimavr -lm

EVERYTHING := $(wildcard */*.h */*/*.h) Makefile ../pom.xml
LOGIC := $(wildcard common/*.c pd/*.c hb/*.c)
WIRING := emulator/chip.c emulator/telescope.c emulator/handbox.c

.PHONY: all emulator test flash fuzz clean
.SECONDARY:
.SECONDEXPANSION:
.DELETE_ON_ERROR:

all: $(BUILD)/pd.hex $(BUILD)/hb.hex

emulator: all $(BUILD)/emulate

test: emulator $(BUILD)/native-tests $(BUILD)/pin-tests
	$(BUILD)/native-tests $(ONLY)
	$(BUILD)/pin-tests $(ONLY)

flash: all
	$(if $(filter pd hb,$(BOARD)),,$(error say which board: make flash BOARD=pd PORT=/dev/ttyACM0))
	$(if $(PORT),,$(error say which port: make flash BOARD=$(BOARD) PORT=/dev/ttyACM0))
	@command -v avrdude >/dev/null || { echo "avrdude is missing: sudo apt install avrdude" >&2; exit 1; }
	avrdude -p atmega328p -c arduino -P $(PORT) -b $(BAUD) -D -U flash:w:$(BUILD)/$(BOARD).hex:i

fuzz: $(BUILD)/fuzzer
	mkdir -p $(BUILD)/corpus
	$< -max_total_time=$(SECONDS) -max_len=1024 -artifact_prefix=test/scripts/ $(BUILD)/corpus test/scripts

clean:
	rm -rf $(BUILD)

$(BUILD):
	mkdir -p $@

$(BUILD)/%.elf: $$(wildcard common/*.c common/atmega/*.c $$*/*.c $$*/atmega/*.c) $(EVERYTHING) | $(BUILD)
	avr-gcc $(AVR_FLAGS) -I$* -o $@ $(filter %.c,$^)

$(BUILD)/%.hex: $(BUILD)/%.elf
	avr-objcopy -O ihex -j .text -j .data $< $@

$(BUILD)/emulate: $(wildcard emulator/*.c) $(EVERYTHING) | $(BUILD)
	$(CC) $(HOST_FLAGS) $(SIMAVR_FLAGS) -o $@ $(filter %.c,$^) $(SIMAVR_LIBS)

$(BUILD)/pin-tests: test/check.c $(wildcard test/pins/*.c) $(WIRING) $(EVERYTHING) | $(BUILD)
	$(CC) $(HOST_FLAGS) $(SIMAVR_FLAGS) -o $@ $(filter %.c,$^) $(SIMAVR_LIBS)

$(BUILD)/native-tests: test/check.c $(wildcard test/native/*.c) $(LOGIC) $(EVERYTHING) | $(BUILD)
	$(CC) $(HOST_FLAGS) $(SANITIZE) -o $@ $(filter %.c,$^) -lm

$(BUILD)/fuzzer: test/native/fuzz.c test/native/bench.c $(LOGIC) $(EVERYTHING) | $(BUILD)
	clang $(HOST_FLAGS) $(SANITIZE) -fsanitize=fuzzer,address -o $@ $(filter %.c,$^)
