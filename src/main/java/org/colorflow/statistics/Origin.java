package org.colorflow.statistics;

import java.util.List;
import org.colorflow.Lists;

/**
 * Where a flow's statistics came from.
 *
 * @param label what figures call them
 * @param estimatedFrom if two-dimensional spectra were built from one-dimensional ones, a hash of those; otherwise empty
 * @param extrapolated whether built-in profiles were used beyond their data
 * @param remarks what every report must say of them
 */
public record Origin(String label, String estimatedFrom, boolean extrapolated, List<String> remarks) {
    public static final Origin MEASURED = new Origin("DNS", "", false, List.of());

    public static Origin estimatedFrom(String inputs) {
        String remark =
                "The statistics are estimated from one-dimensional spectra: their sums were measured, but not how the energy is shared among modes.";
        return new Origin("DNS", inputs, false, List.of(remark));
    }

    public boolean estimated() {
        return !estimatedFrom.isEmpty();
    }

    /** The same after re-binning. */
    Origin onSpan(double span) {
        return new Origin(label, estimated() ? estimatedFrom + " on " + span : "", extrapolated, remarks);
    }

    public Origin with(String remark) {
        return new Origin(label, estimatedFrom, extrapolated, Lists.concat(remarks, List.of(remark)));
    }
}
