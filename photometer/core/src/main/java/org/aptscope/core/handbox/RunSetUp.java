package org.aptscope.core.handbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.jspecify.annotations.Nullable;

/**
 * What the observer has chosen for the run, and the four objects as they were centred by hand. The
 * steps between those go into {@code objectlist.csv}, as in the original.
 */
final class RunSetUp {
  static final int VARIABLE = 0;
  static final int SKY = 3;

  @Nullable String observer;
  @Nullable String filter;
  private final Context context;
  private final Programmes programmes;
  private final Map<Integer, IcrsPosition> centred = new HashMap<>();
  private @Nullable String programme;

  RunSetUp(Context context) {
    this.context = context;
    programmes = new Programmes(context.home());
  }

  List<Programme> programmes() {
    return programmes.all();
  }

  void choose(Programme chosen) {
    programme = chosen.name();
    centred.clear();
  }

  Optional<Programme> chosen() {
    return Optional.ofNullable(programme).map(programmes::get);
  }

  Programme programme() {
    return chosen().orElseThrow(() -> new BadInput("Choose a programme first"));
  }

  /** Object {@code index} of the programme is in the pinhole while the mount reads this place. */
  void store(int index, IcrsPosition reading) {
    if (index == VARIABLE) {
      centred.clear(); // The variable was synced on, which has shifted every earlier reading.
    }
    centred.put(index, reading);
    Programme before = programme();
    List<FieldObject> objects = new ArrayList<>(before.objects());
    if (index == SKY) {
      objects.set(
          SKY, new FieldObject(before.sky().name(), reading, before.sky().offset(), null, null));
    }
    for (int i = 0; i < objects.size(); i++) {
      IcrsPosition from = centred.get(Math.floorMod(i - 1, objects.size()));
      IcrsPosition to = centred.get(i);
      if (from != null && to != null) {
        Steps offset = Steps.between(from, to, context.skyNow(), context.scope());
        objects.set(i, objects.get(i).withOffset(offset));
      }
    }
    programmes.save(before.withObjects(objects));
  }
}
