package org.aptscope.app.network;

/** The TCP ports, each with a harmless question and the start of its answer. */
enum ServerPort {
  INDI(7624, "<pingRequest uid='1'/>", "<pingReply"),
  ALPACA(11111, "GET /management/apiversions HTTP/1.1\r\n\r\n", "HTTP/1.1 200"),
  LX200(4030, "\6", "P"),
  NEXSTAR(4031, "Kx", "x#"),
  STELLARIUM(10001, "", "\30\0\0\0"),
  API(8060, "GET /api/v1/status HTTP/1.1\r\n\r\n", "HTTP/1.1 200");

  final int standard;
  final String question;
  final String answer;

  ServerPort(int standard, String question, String answer) {
    this.standard = standard;
    this.question = question;
    this.answer = answer;
  }
}
