package org.aptscope.core.mount;

import java.time.Duration;
import org.aptscope.astro.Angle;
import org.aptscope.core.Outcome;
import org.jspecify.annotations.Nullable;

/** What a goto would involve, and why it would be refused if it would. */
public record SlewPlan(
    Duration duration, Angle lowestAltitude, PierSide pierSide, Outcome.@Nullable Denied refusal) {}
