package org.aptscope.core.handbox;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** Moves through the menu, passing over whatever needs a device that is not there. */
final class MenuScreen implements Screen {
  private final Menu menu;
  private final ScreenStack screens;
  private int index;

  MenuScreen(Menu menu, ScreenStack screens) {
    this.menu = menu;
    this.screens = screens;
  }

  @Override
  public Display display() {
    return shown().text();
  }

  @Override
  public void press(Key key) {
    switch (key) {
      case WEST -> index = firstOffered(menu.item(index).next(), Menu.Item::next);
      case EAST -> index = firstOffered(menu.item(index).previous(), Menu.Item::previous);
      case EXIT -> index = menu.item(index).up();
      case TOP -> index = 0;
      case SELECT -> {
        Menu.Item item = shown();
        Consumer<ScreenStack> action = MenuActions.BY_NAME.get(item.action());
        if (action == null) {
          index = firstOffered(Integer.parseInt(item.action()), Menu.Item::next);
        } else {
          action.accept(screens);
        }
      }
      default -> {}
    }
  }

  /** If only one item is left of those that this one leads to, it stands in this one's place. */
  private Menu.Item shown() {
    Menu.Item item = menu.item(index);
    List<Menu.Item> all = beneath(item);
    List<Menu.Item> left = all.stream().filter(this::isOffered).toList();
    return left.size() == 1 && all.size() > 1 ? left.get(0) : item;
  }

  private int firstOffered(int from, ToIntFunction<Menu.Item> step) {
    for (int candidate : ring(from, step)) {
      Menu.Item item = menu.item(candidate);
      List<Menu.Item> beneath = beneath(item);
      if (beneath.isEmpty() ? isOffered(item) : beneath.stream().anyMatch(this::isOffered)) {
        return candidate;
      }
    }
    return index;
  }

  private boolean isOffered(Menu.Item item) {
    return MenuActions.isOffered(item.action(), screens.snapshot());
  }

  /** Empty for an item that does something itself. */
  private List<Menu.Item> beneath(Menu.Item item) {
    return MenuActions.BY_NAME.containsKey(item.action())
        ? List.of()
        : ring(Integer.parseInt(item.action()), Menu.Item::next).stream().map(menu::item).toList();
  }

  /** The items that one key leads through, until it comes to one of them again. */
  private Set<Integer> ring(int from, ToIntFunction<Menu.Item> step) {
    Set<Integer> ring = new LinkedHashSet<>();
    int at = from;
    while (ring.add(at)) {
      at = step.applyAsInt(menu.item(at));
    }
    return ring;
  }
}
