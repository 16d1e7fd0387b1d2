package org.aptscope.api.control;

import java.util.concurrent.CompletableFuture;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.JsonObject;
import org.aptscope.api.http.RequestFields;
import org.aptscope.core.handbox.Display;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.handbox.Key;

/** The on-screen handbox, which shares its display and menu with the real one. */
public final class HandboxRoutes {
  private final Handbox handbox;

  public HandboxRoutes(Handbox handbox) {
    this.handbox = handbox;
  }

  public void addTo(ApiRoutes routes) {
    routes.get("/handbox").reads(f -> display());
    routes.post("/handbox/keys").takes("key", "down").answers(this::touch);
  }

  public JsonObject display() {
    Display display = handbox.display();
    return JsonObject.of("top", display.top()).put("bottom", display.bottom());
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
