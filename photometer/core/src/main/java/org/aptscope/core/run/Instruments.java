package org.aptscope.core.run;

import java.util.Optional;
import java.util.function.Supplier;
import org.aptscope.core.Context;
import org.aptscope.core.Waiter;
import org.aptscope.core.mount.Mount;
import org.aptscope.core.time.ClockWatch;
import org.aptscope.core.tube.Counter;
import org.aptscope.core.tube.Tube;
import org.aptscope.core.wheel.Wheel;

/**
 * What procedures work with. {@code unsafeWeather} gives the reason while observing is forbidden.
 */
public record Instruments(
    Context context,
    Mount mount,
    Tube tube,
    Counter counter,
    Wheel wheel,
    ClockWatch clockWatch,
    Supplier<Optional<String>> unsafeWeather,
    Waiter waiter) {}
