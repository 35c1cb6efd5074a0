package org.colorflow.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Text;
import org.colorflow.ensemble.Estimate;
import org.colorflow.io.Content;

/** A table to be written, column by column. Numbers keep ten significant digits, the same on every JDK. */
public final class Csv implements Content {
    private static final int DIGITS = 10;

    private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    private final int rows;

    public Csv(int rows) {
        this.rows = rows;
    }

    public Csv numbers(String name, double[] values) {
        return numbers(name, row -> values[row]);
    }

    public Csv numbers(String name, IntToDoubleFunction value) {
        columns.put(name, row -> Text.number(value.applyAsDouble(row), DIGITS));
        return this;
    }

    /** For our own labels, which need no quoting; users' text never goes into a table. */
    public Csv labels(String name, IntFunction<String> label) {
        columns.put(name, label);
        return this;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write((String.join(",", columns.keySet()) + "\n").getBytes(UTF_8));
        for (int row = 0; row < rows; row++) {
            int current = row;
            out.write((Text.join(",", columns.values(), cell -> cell.apply(current)) + "\n").getBytes(UTF_8));
        }
    }

    /** Its mean, and beside that its standard error. */
    public Csv estimate(String name, Estimate values) {
        return numbers(name, values.mean()).numbers(name + "_se", values.standardError());
    }
}
