package org.colorflow.statistics;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a flow's statistics came from.
 *
 * @param label what figures call them
 * @param estimated whether two-dimensional spectra were built from one-dimensional ones
 * @param extrapolated whether built-in profiles were used beyond their data
 * @param remarks what every report must say of them
 */
public record Origin(String label, boolean estimated, boolean extrapolated, List<String> remarks) {
    public static final Origin MEASURED = new Origin("DNS", false, false, List.of());

    public static final Origin ESTIMATED = new Origin(
            "DNS",
            true,
            false,
            List.of(
                    "The statistics are estimated from one-dimensional spectra: their sums were measured, but not how the energy is shared among modes."));

    public Origin with(String remark) {
        return new Origin(
                label,
                estimated,
                extrapolated,
                Stream.concat(remarks.stream(), Stream.of(remark)).toList());
    }
}
