package org.aptscope.core;

/** Something that lasts until it is closed. */
public interface Subscription extends AutoCloseable {
  @Override
  void close();
}
