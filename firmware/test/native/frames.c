#include <string.h>

#include "../check.h"
#include "../seal.h"
#include "bench.h"

#define CHECK_EXCHANGE(request, reply)            \
  do {                                            \
    const char *got = bench_say(sealed(request)); \
    CHECK_TEXT(got, sealed(reply));               \
  } while (0)

static void begin(void) {
  bench_start(&pd_board);
  CHECK_EXCHANGE("BEGIN 00 1", "OK:BEGIN 00");
}

TEST(the_checksum_has_the_catalogued_check_value) {
  uint16_t crc = CRC_START;
  for (const char *c = "123456789"; *c; c++) crc = crc_add(crc, (uint8_t)*c);
  CHECK_EQUAL(crc, 0x29B1);
}

TEST(a_caret_always_starts_again) {
  begin();
  CHECK_TEXT(bench_say("$noise^INTD^CREGI$$"), "^OK:CREGI00000000$");
}

TEST(a_frame_may_be_128_bytes_and_no_more) {
  char frame[130] = "^LCDWT";
  bench_start(&hb_board);
  memset(frame + 6, 'x', 122);
  frame[128] = '$';
  CHECK_TEXT(bench_feed(frame, 129), "");
  frame[127] = '$';
  CHECK_TEXT(bench_feed(frame, 128), "^ERROR:LCDWT bad length$");
}

TEST(an_unprintable_byte_spoils_its_frame) {
  bench_start(&hb_board);
  CHECK_TEXT(bench_say("^LCDWTa\nb$^LCDWT\xC2\xB0$"), "");
  CHECK_TEXT(bench_feed("^LCDCL\0$", 8), "");
}

TEST(arguments_are_32_bit_decimals_after_single_spaces) {
  static const char *const bad[] = {"0", "0 0 0", "0  0", "0 0 ", "0 +1", "0 -", "0 1.5", "0 1-1",
                                    "0 2147483648", "0 -2147483649", "0 4294967297",
                                    "0 99999999999999999999", "0 0 0 0 0 0"};
  begin();
  for (unsigned i = 0; i < sizeof bad / sizeof *bad; i++) {
    char body[64];
    snprintf(body, sizeof body, "SETPO 01 %s", bad[i]);
    CHECK_EXCHANGE(body, "ERROR:SETPO 01 ARGS");
  }
  CHECK_EXCHANGE("SETPO 02 -2147483648 2147483647", "OK:SETPO 02");
  CHECK_EXCHANGE("STATE 03", "OK:STATE 03 1 0 -2147483648 0 0 2147483647 0 0 0 0 0 0");
}

TEST(a_sequence_number_is_two_upper_case_digits) {
  begin();
  CHECK_TEXT(bench_say(sealed("STATE 0a")), "");
  CHECK_TEXT(bench_say(sealed("STATE 1")), "");
  CHECK_EXCHANGE("STATE 001", "ERROR:STATE 00 ARGS");
}

TEST(no_single_flipped_bit_gets_a_frame_obeyed) {
  char frame[64];
  begin();
  size_t length = strlen(strcpy(frame, sealed("MOVTO 5A 1000 400000 -1000 400000")));
  for (size_t bit = 0; bit < 8 * length; bit++) {
    frame[bit / 8] ^= (char)(1 << bit % 8);
    CHECK_TEXT(bench_feed(frame, length), "");
    frame[bit / 8] ^= (char)(1 << bit % 8);
    bench_say("\n");
  }
  CHECK(axis_is_still(&pd.axes[0]));
}

TEST(the_clock_wraps_at_2_to_the_31) {
  begin();
  pd.ms = INT32_MAX;
  bench_millisecond(&(struct pd_inputs){.monitor = 0});
  CHECK_EXCHANGE("STATE 01", "OK:STATE 01 1 0 0 0 0 0 0 0 0 0 0 0");
}
