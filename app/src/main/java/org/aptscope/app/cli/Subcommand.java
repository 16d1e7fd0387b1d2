package org.aptscope.app.cli;

import java.util.function.Supplier;

/** A subcommand's name, and a way to make its picocli object only when it is the one called. */
public record Subcommand(String name, Supplier<Object> factory) {}
