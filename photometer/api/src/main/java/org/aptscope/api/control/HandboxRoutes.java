package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.util.concurrent.CompletableFuture;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.handbox.Display;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.handbox.Key;

/** The on-screen handbox, which shares its display and menu with the real one. */
public final class HandboxRoutes {
  public static final JsonType<Display> DISPLAY =
      object(
          "Display",
          "Two lines of at most 16 characters.",
          keys -> {
            keys.add("top", TEXT, Display::top);
            keys.add("bottom", TEXT, Display::bottom);
          });

  private final Handbox handbox;

  public HandboxRoutes(Handbox handbox) {
    this.handbox = handbox;
  }

  public void addTo(ApiRoutes routes) {
    routes.get("/handbox", "The handbox's display.").reads(DISPLAY, r -> handbox.display());
    routes
        .post(
            "/handbox/keys",
            "Presses a key. To hold one, send down every 300 ms; after 1 s without, it is released.")
        .needs(
            "key",
            choice(Key.values())
                .described("Row by row from the top left, four to a row.")
                .named("Key"))
        .takes("down", FLAG, "Without it the key is pressed and released.")
        .answers(this::touch);
  }

  private CompletableFuture<ApiReply> touch(ApiRequest request) {
    RequestFields fields = request.fields();
    Key key = fields.choice("key", Key.class);
    if (fields.has("down")) {
      handbox.touch(key, fields.flag("down"));
    } else {
      handbox.touch(key, true);
      handbox.touch(key, false);
    }
    return CompletableFuture.completedFuture(ApiReply.done(""));
  }
}
