/* The side of docs/developers/board-protocol.md that both boards share. */
#pragma once
#include "frame.h"
#include "request.h"
#include "rom.h"

#define PROTOCOL_VERSION 1
#define VALUES_MAX 12

enum outcome { OK, UNKNOWN, ARGS, RESET, BUSY, TRIPPED };

struct reply {
  uint8_t count;
  int32_t values[VALUES_MAX];
};

enum access { ALWAYS, IN_SESSION };

struct command {
  char name[NAME_LENGTH + 1];
  uint8_t arguments;
  enum access access;
  enum outcome (*run)(const int32_t *arguments, struct reply *reply);
};

struct board {
  const char *name;
  const ROM struct command *commands;
  uint8_t command_count;
  /* Answers the frame and gives true if it is one of the published ones. */
  bool (*published)(const char *body);
  /* Called for each frame with a good checksum. */
  void (*heard)(void);
};

/* Forgets everything and announces the reset. */
void server_start(const struct board *board);
void server_feed(uint8_t byte);
/* 0 until BEGIN. */
int32_t server_token(void);

static inline void reply_add(struct reply *reply, int32_t value) {
  reply->values[reply->count++] = value;
}
