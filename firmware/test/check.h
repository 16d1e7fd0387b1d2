/* The smallest test runner. A test is a function; its name is a sentence with underscores. */
#pragma once
#include <stdbool.h>

#define TEST(name)                                                                         \
  static void name(void);                                                                  \
  __attribute__((constructor)) static void add_##name(void) { check_add(#name, name); } \
  static void name(void)

#define CHECK(condition) check_between(__FILE__, __LINE__, #condition, (condition) ? 1 : 0, 1, 1)
#define CHECK_BETWEEN(value, low, high) \
  check_between(__FILE__, __LINE__, #value, (double)(value), (double)(low), (double)(high))
#define CHECK_EQUAL(value, expected) \
  check_equal(__FILE__, __LINE__, #value, (double)(value), (double)(expected))
#define CHECK_TEXT(text, expected) check_text(__FILE__, __LINE__, text, expected)

void check_add(const char *name, void (*test)(void));
void check_between(const char *file, int line, const char *what, double value, double low, double high);
void check_equal(const char *file, int line, const char *what, double value, double expected);
void check_text(const char *file, int line, const char *text, const char *expected);

/* Prints a measured figure. */
__attribute__((format(printf, 1, 2))) void figure(const char *format, ...);
