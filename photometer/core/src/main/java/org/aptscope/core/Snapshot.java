package org.aptscope.core;

import java.time.Instant;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.RunState;
import org.aptscope.core.wheel.WheelState;
import org.jspecify.annotations.Nullable;

/**
 * The whole observatory at one moment.
 *
 * @param boardProblem why the PD board cannot be reached, or null if it can
 * @param unsafeWeather why the weather input forbids observing, or null if it does not
 * @param clockDoubtful whether the host's clock has jumped or was never set, so that times may be
 *     wrong
 */
public record Snapshot(
    Instant time,
    Site site,
    MountState mount,
    PmtState pmt,
    WheelState wheel,
    RunState run,
    @Nullable String boardProblem,
    @Nullable String unsafeWeather,
    boolean clockDoubtful,
    @Nullable Caller lockHolder) {}
