package org.colorflow.synthesis;

/** The values from which a series is made, and made again after a restart. Nothing in them is fitted or solved for once more. */
public record SeriesRecipe(ModeSet modes, Joining joining, Placement placement, Timing timing) {}
