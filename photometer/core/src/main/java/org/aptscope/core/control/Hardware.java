package org.aptscope.core.control;

import java.util.function.BiFunction;
import org.aptscope.core.Context;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.link.Connector;
import org.aptscope.core.mount.Mount;

/** What an observatory is built on. */
public record Hardware(
    Connector pd, BiFunction<Context, PdBoard, Mount> mount, SafetyMonitor weather) {}
