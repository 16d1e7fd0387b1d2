#include "check.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TESTS_MAX 100

static struct {
  const char *name;
  void (*run)(void);
} tests[TESTS_MAX];
static int test_count;
static jmp_buf failed;

void check_add(const char *name, void (*test)(void)) {
  if (test_count == TESTS_MAX) abort();
  tests[test_count].name = name;
  tests[test_count++].run = test;
}

void check_between(const char *file, int line, const char *what, double value, double low, double high) {
  if (value >= low && value <= high) return;
  printf("  FAILED %s:%d: %s is %.12g, not %.12g to %.12g\n", file, line, what, value, low, high);
  longjmp(failed, 1);
}

void check_equal(const char *file, int line, const char *what, double value, double expected) {
  check_between(file, line, what, value, expected, expected);
}

void check_text(const char *file, int line, const char *text, const char *expected) {
  if (strcmp(text, expected) == 0) return;
  printf("  FAILED %s:%d: \"%s\", not \"%s\"\n", file, line, text, expected);
  longjmp(failed, 1);
}

void figure(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  printf("  = ");
  vprintf(format, arguments);
  printf("\n");
  va_end(arguments);
}

static bool passes(int test) {
  for (const char *c = tests[test].name; *c; c++) putchar(*c == '_' ? ' ' : *c);
  putchar('\n');
  if (setjmp(failed)) return false;
  tests[test].run();
  return true;
}

/* Runs the tests whose names contain the argument, if there is one. */
int main(int count, char **arguments) {
  int passed = 0, failures = 0;
  setvbuf(stdout, NULL, _IOLBF, 0);
  for (int i = 0; i < test_count; i++) {
    if (count < 2 || strstr(tests[i].name, arguments[1])) ++*(passes(i) ? &passed : &failures);
  }
  printf("%d passed, %d failed\n", passed, failures);
  return failures > 0;
}
