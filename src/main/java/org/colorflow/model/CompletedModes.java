package org.colorflow.model;

import java.util.List;

/** What was kept of each mode's model, in the modes' order, with their certificates. */
public record CompletedModes<T>(List<T> values, Certificates certificates) {}
