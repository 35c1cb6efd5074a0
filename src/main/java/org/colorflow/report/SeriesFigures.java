package org.colorflow.report;

import java.util.List;
import org.colorflow.synthesis.measured.SeriesStatistics;

/** What one kind of inlet measures of a series, and how it shows that beside what was wanted. */
public interface SeriesFigures {
    /** They are to observe every plane. */
    SeriesStatistics statistics();

    /** Returns the table for the top of the page. */
    List<List<String>> addTo(Results results);
}
