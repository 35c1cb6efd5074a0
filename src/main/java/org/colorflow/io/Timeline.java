package org.colorflow.io;

import java.math.BigDecimal;
import java.math.MathContext;
import org.colorflow.Text;

/** The times of a series, in the user's units. */
public record Timeline(double start, double interval) {
    /** Rounded as people would write it. */
    public double at(long index) {
        return new BigDecimal(start + index * interval)
                .round(new MathContext(13))
                .doubleValue();
    }

    public String label(long index) {
        return Text.number(at(index), 13);
    }
}
