package org.aptscope.wire.net;

import org.jspecify.annotations.Nullable;

/**
 * A port or serial line on which clients can connect, as {@code serve} lists it.
 *
 * @param address such as {@code tcp 127.0.0.1:7624}, or a device's path
 * @param port the one bound, or 0 for a serial line
 * @param epoch of its coordinates, or null if it has none
 */
public record Endpoint(String name, String address, int port, @Nullable Epoch epoch) {}
