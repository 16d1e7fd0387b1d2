package org.aptscope.lx200;

import java.util.concurrent.CompletableFuture;

/** A protocol of commands and replies, with the state that it keeps for one port. */
interface Dialect {
  CompletableFuture<String> NO_REPLY = CompletableFuture.completedFuture("");

  Framer newFramer();

  /** Carries out a command and gives the reply, which may be empty. */
  CompletableFuture<String> answer(Client client, String command);
}
