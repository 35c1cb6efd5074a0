package org.colorflow.io;

import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/** The times of a series, in the user's units. */
public record Timeline(double start, double interval) {
    /** Rounded as people would write it. */
    public double at(long index) {
        return Vectors.rounded(start + index * interval, 13);
    }

    public String label(long index) {
        return Text.number(at(index), 13);
    }
}
