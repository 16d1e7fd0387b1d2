package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Commands that carry a file to or from the server, which reads and writes its contents. */
final class Transfers {
  private static final int MOST_BYTES = 1024 * 1024;

  private Transfers() {}

  static ClientCommand save(String description, String path) {
    return new ClientCommand(description)
        .word("FILE", "Where to save it.")
        .runs(
            call -> {
              Path file = file(call);
              Files.write(file, call.server().download(path));
              call.print(JsonTrees.object().put("file", file.toString()), saved -> "Saved " + file);
            });
  }

  static ClientCommand load(String description, String method, String path) {
    return new ClientCommand(description)
        .word("FILE", "The file.")
        .runs(call -> call.done(upload(call, method, path + "?"), "Loaded."));
  }

  /** Sends the command's FILE. The path must end in ? or &, as the file's name is added to it. */
  static JsonNode upload(Invocation call, String method, String pathAndQuery)
      throws IOException, InterruptedException {
    Path file = file(call);
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw ClientException.usage(file + " is over 1 MiB, which is more than the server takes");
    }
    String name = ApiClient.escape(String.valueOf(file.getFileName()));
    return call.server().upload(method, pathAndQuery + "file_name=" + name, bytes);
  }

  private static Path file(Invocation call) {
    Path file = Path.of(call.text("FILE"));
    if (Files.isDirectory(file)) {
      throw ClientException.usage("\"" + file + "\" is a folder; give a file");
    }
    return file;
  }
}
