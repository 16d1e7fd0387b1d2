package org.aptscope.core.handbox;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Picks one of a list. */
final class ChoiceScreen<T> implements Screen {
  private final ScreenStack screens;
  private final List<T> choices;
  private final Function<T, String> label;
  private final Consumer<T> chosen;
  private int index;

  ChoiceScreen(
      ScreenStack screens, List<T> choices, Function<T, String> label, Consumer<T> chosen) {
    this.screens = screens;
    this.choices = choices;
    this.label = label;
    this.chosen = chosen;
  }

  @Override
  public Display display() {
    return new Display(
        label.apply(choices.get(index)), "←→ " + (index + 1) + "/" + choices.size() + " SELECT");
  }

  @Override
  public void press(Key key) {
    if (key == Key.SELECT) {
      screens.back();
      chosen.accept(choices.get(index));
    } else if (key == Key.WEST || key == Key.EAST) {
      index = Math.floorMod(index + (key == Key.WEST ? 1 : -1), choices.size());
    }
  }
}
