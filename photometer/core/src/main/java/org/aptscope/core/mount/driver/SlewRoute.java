package org.aptscope.core.mount.driver;

/**
 * One way to make a move. Nothing happens until {@code start} is run, which is done at once or not
 * at all.
 */
public record SlewRoute(MountPath path, Runnable start) {}
