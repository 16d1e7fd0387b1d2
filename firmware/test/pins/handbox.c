#include <string.h>

#include "../seal.h"
#include "host.h"

static void check_display(const char *top, const char *bottom) {
  chip_run_ms(40);
  CHECK_TEXT(handbox_line(0), top);
  CHECK_TEXT(handbox_line(1), bottom);
  CHECK_EQUAL(handbox.timing_faults, 0);
}

static void check_event(int sequence, int key, int down) {
  char body[48];
  snprintf(body, sizeof body, "KEYEV %02X %d %d", sequence, key, down);
  CHECK_TEXT(next_frame(40), sealed(body));
}

/* Chatters for 10 ms, and ends the other way from how it began. */
static void bounce(int key) {
  for (int i = 0; i < 9; i++) {
    handbox.keys ^= (uint16_t)(1 << key);
    chip_run_ms(1.1);
  }
}

TEST(the_published_exchanges_reach_the_display) {
  start_hb();
  check_display("aptscope handbox", "Waiting for Pi  ");
  CHECK_TEXT(say("^LCDWTHello World!$"), "^OK:LCDWT$");
  CHECK_TEXT(say("^LCDL1a\\b~*0123456789X$"), "^OK:LCDWB$");
  check_display("Hello World!    ", "a\\b~*0123456789X");
  CHECK_TEXT(say("^TRANSABCDEF$"), "^OK:LCDWB$");
  CHECK_TEXT(say("^LCDL0ABCDEFG$"), "^OK:LCDWT$");
  CHECK_TEXT(say("^TROFF$"), "^OK:TROFF$");
  CHECK_TEXT(say("^LCDWBABCDEFG$"), "^OK:LCDWB$");
  check_display("↑→↓←°█G         ", "ABCDEFG         ");
  CHECK_TEXT(say("^LCDCL$"), "^OK:LCDCL$");
  check_display("                ", "                ");
}

TEST(the_backlight_dims_from_full_to_dark) {
  start_hb();
  for (int level = 255; level >= 0; level -= 85) {
    ORDER("LIGHT %d", level);
    CHECK_EQUAL(chip_pwm(), level / 255.0);
  }
}

TEST(every_bouncing_key_gives_one_press_and_one_release) {
  start_hb();
  for (int key = 0; key < 16; key++) {
    bounce(key);
    check_event(2 * key, key, 1);
    CHECK_EQUAL(ask_number("KEYST", 1), 1 << key);
    bounce(key);
    check_event(2 * key + 1, key, 0);
  }
  CHECK_TEXT(next_frame(100), "");
  figure("HB: flash %u bytes, RAM %d bytes", chip_flash_used(), chip_ram_used());
}

TEST(a_brief_contact_is_no_key_press) {
  start_hb();
  handbox.keys = 1 << 5;
  chip_run_ms(12);
  handbox.keys = 0;
  CHECK_TEXT(next_frame(100), "");
}

TEST(three_keys_never_make_a_fourth) {
  start_hb();
  handbox.keys = 1 << 1 | 1 << 5;
  check_event(0, 1, 1);
  check_event(1, 5, 1);
  handbox.keys |= 1 << 6;
  CHECK_TEXT(next_frame(100), "");
  CHECK_TEXT(ask("KEYST"), "7 34");
}

TEST(the_display_says_when_the_host_has_gone_and_recovers_with_it) {
  start_hb();
  say("^LCDWTV 81234$");
  chip_run_ms(5200);
  check_display("Pi not answering", "Keys do nothing ");
  ask("KEYST");
  check_display("V 81234         ", "Waiting for Pi  ");
}

TEST(the_display_comes_back_after_the_watchdog) {
  start_hb();
  say("^LCDCL$");
  chip_hang(true);
  CHECK_TEXT(next_frame(400), "^READY HB$");
  check_display("aptscope handbox", "Waiting for Pi  ");
}
