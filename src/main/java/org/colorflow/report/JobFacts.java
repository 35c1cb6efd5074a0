package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.colorflow.Monitor;

/**
 * What every report says of the job that made it.
 *
 * @param scenario with all its defaults filled in
 * @param inputs the input files, by the key that names each
 * @param seconds the time in each phase, in order
 * @param warnings those given so far
 * @param meters in Prometheus's text format
 */
public record JobFacts(
        String title,
        String description,
        ObjectNode scenario,
        Map<String, Path> inputs,
        Map<String, Double> seconds,
        String meters,
        String version,
        int threads,
        List<String> warnings,
        Monitor monitor) {}
