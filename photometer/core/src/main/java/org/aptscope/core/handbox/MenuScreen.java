package org.aptscope.core.handbox;

import java.util.function.Consumer;

/** Moves through the menu. */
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
    return menu.item(index).text();
  }

  @Override
  public void press(Key key) {
    Menu.Item item = menu.item(index);
    switch (key) {
      case WEST -> index = item.next();
      case EAST -> index = item.previous();
      case EXIT -> index = item.up();
      case TOP -> index = 0;
      case SELECT -> {
        Consumer<ScreenStack> action = MenuActions.BY_NAME.get(item.action());
        if (action == null) {
          index = Integer.parseInt(item.action());
        } else {
          action.accept(screens);
        }
      }
      default -> {}
    }
  }
}
