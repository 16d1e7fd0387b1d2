package org.aptscope.core.search;

/** A way to find a star and centre it. */
public interface Finder {
  SearchResult find(Pinhole pinhole, StarCriteria criteria);
}
