package org.aptscope.lx200.port;

import java.util.concurrent.CompletableFuture;

/** A protocol of commands and replies, with the state that it keeps for one port. */
public interface CommandProtocol {
  CompletableFuture<String> NO_REPLY = CompletableFuture.completedFuture("");

  CommandFramer newFramer();

  /** Carries out a command and gives the reply, which may be empty. */
  CompletableFuture<String> answer(EmulatorClient client, String command);
}
