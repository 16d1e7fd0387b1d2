package org.aptscope.core.search;

/** A way to find a star and centre it. */
public interface Finder {
  Finding find(Pinhole pinhole, Sought sought);
}
