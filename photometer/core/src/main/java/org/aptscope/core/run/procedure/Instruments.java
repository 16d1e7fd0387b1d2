package org.aptscope.core.run.procedure;

import java.util.Optional;
import java.util.function.Supplier;
import org.aptscope.core.Context;
import org.aptscope.core.Waiter;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.pmt.Pmt;
import org.aptscope.core.time.ClockWatch;
import org.aptscope.core.wheel.FilterChanger;

/**
 * What procedures work with. {@code unsafeWeather} gives the reason while observing is forbidden.
 */
public record Instruments(
    Context context,
    Mount mount,
    Pmt pmt,
    Photometer counter,
    FilterChanger wheel,
    ClockWatch clockWatch,
    Supplier<Optional<String>> unsafeWeather,
    Waiter waiter) {}
