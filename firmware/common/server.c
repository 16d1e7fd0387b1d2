#include "server.h"

#include <string.h>

#include "send.h"

static struct server {
  const struct board *board;
  struct frame frame;
  int32_t token;
  /* The last checked frame and its answer, for a host that missed the answer and asks again. */
  bool answered;
  uint8_t sequence;
  uint16_t crc;
  enum outcome outcome;
  struct reply reply;
} server;

static bool is(const struct request *request, const char *name) {
  return strcmp(request->name, name) == 0;
}

static enum outcome begin(const struct request *request) {
  if (request->count != 1 || request->arguments[0] < 1) return ARGS;
  server.token = request->arguments[0];
  return OK;
}

static enum outcome carry_out(const struct request *request) {
  if (is(request, "IDENT")) return request->count == 0 ? OK : ARGS;
  if (is(request, "BEGIN")) return begin(request);
  for (uint8_t i = 0; i < server.board->command_count; i++) {
    struct command command = server.board->commands[i];
    if (!is(request, command.name)) continue;
    if (command.access == IN_SESSION && server.token == 0) return RESET;
    if (request->count != command.arguments) return ARGS;
    return command.run(request->arguments, &server.reply);
  }
  return UNKNOWN;
}

static void answer(const struct request *request) {
  static const char *const codes[] = {[UNKNOWN] = " UNKNOWN", [ARGS] = " ARGS", [RESET] = " RESET",
                                      [BUSY] = " BUSY", [TRIPPED] = " TRIPPED"};
  send_start(server.outcome == OK ? "OK:" : "ERROR:");
  send_text(request->name);
  send_sequence(request->sequence);
  if (server.outcome != OK) {
    send_text(codes[server.outcome]);
  } else if (is(request, "IDENT")) {
    send_text(" ");
    send_text(server.board->name);
    send_number(PROTOCOL_VERSION);
    send_text(" " FIRMWARE_VERSION);
  } else {
    for (uint8_t i = 0; i < server.reply.count; i++) send_number(server.reply.values[i]);
  }
  send_end_checked();
}

void server_start(const struct board *board) {
  server = (struct server){.board = board};
  send_start("READY ");
  send_text(board->name);
  send_end_published();
}

void server_feed(uint8_t byte) {
  struct request request;
  if (!frame_feed(&server.frame, byte) || server.board->published(server.frame.body)) return;
  if (!request_parse(&request, server.frame.body, server.frame.length)) return;
  server.board->heard();
  bool repeat = server.answered && request.sequence == server.sequence && request.crc == server.crc;
  if (!repeat || is(&request, "IDENT")) {
    server.answered = true;
    server.sequence = request.sequence;
    server.crc = request.crc;
    server.reply.count = 0;
    server.outcome = carry_out(&request);
  }
  answer(&request);
}

int32_t server_token(void) { return server.token; }
