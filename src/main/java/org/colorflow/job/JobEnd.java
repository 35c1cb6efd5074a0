package org.colorflow.job;

import java.util.List;

/** How a job ended: a short summary for people, and false only if a run was not verified. */
public record JobEnd(boolean passed, List<String> lines) {}
