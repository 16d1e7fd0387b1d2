package org.aptscope.astro;

/** A displacement on the plane that touches the sky at some place. */
public record TangentOffset(Angle east, Angle north) {}
