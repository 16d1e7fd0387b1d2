package org.aptscope.core.handbox;

/** What the handbox shows, and what its keys mean meanwhile. EXIT always leaves it. */
interface Screen {
  Display display();

  default void press(Key key) {}

  default void release(Key key) {}

  /** Called on every turn while it is shown. */
  default void tick() {}

  /** Another screen takes its place, or it is left. */
  default void hide() {}
}
