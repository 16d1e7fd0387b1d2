package org.aptscope.indi;

import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A choice that only INDI clients make, and that {@code CONFIG_PROCESS} keeps. Ekos loads these at
 * every connection, so restoring one must never move anything.
 *
 * @param restore takes text from a file, and ignores what it cannot use
 */
record IndiOption(String name, String fallback, Supplier<String> value, Consumer<String> restore) {}
