package org.aptscope.core.mount.drive;

/**
 * One way to make a move. Nothing happens until {@code start} is run, which is done at once or not
 * at all.
 */
public record Route(Path path, Runnable start) {}
