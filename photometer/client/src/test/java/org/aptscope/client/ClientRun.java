package org.aptscope.client;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** One command of the client, run in this JVM. */
record ClientRun(int status, String out, String err) {
  static NativeClient.Setup setup(Map<String, String> environment, Path... homes) {
    return new NativeClient.Setup(
        List.of(homes),
        environment,
        (home, method, uri, body) ->
            new NativeClient.Answer(200, "{\"offline\":true}".getBytes(StandardCharsets.UTF_8)),
        commands -> {});
  }

  static ClientRun run(NativeClient.Setup setup, String line) {
    String[] words = line.split(" ");
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        new CommandLine(NativeClient.command(words[0], setup))
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(Arrays.copyOfRange(words, 1, words.length));
    return new ClientRun(status, out.toString(), err.toString());
  }
}
