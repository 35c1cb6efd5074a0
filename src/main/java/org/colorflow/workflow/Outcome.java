package org.colorflow.workflow;

import java.util.List;

/**
 * How a job ended.
 *
 * @param passed false only if a run was not verified
 * @param lines a short summary for people
 */
public record Outcome(boolean passed, List<String> lines) {}
