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
 * @param boardProblem why the photometer or the devices' controller cannot be reached, or null
 * @param unsafeWeather why the weather input forbids observing, or null if it does not
 * @param alarm why the telescope is left unparked although it is unsafe, or null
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
    @Nullable String alarm,
    boolean clockDoubtful,
    @Nullable Caller lockHolder) {}
