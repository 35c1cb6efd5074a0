package org.colorflow.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A headed part of the page: paragraphs, then a table whose first row is its header, then figures. */
public record Section(
        String heading, Tone tone, List<String> paragraphs, List<List<String>> table, List<Figure> figures) {
    public enum Tone {
        PLAIN,
        GOOD,
        BAD,
        UNSURE
    }

    public static Section of(String heading, String paragraph, List<Figure> figures) {
        return new Section(heading, Tone.PLAIN, List.of(paragraph), List.of(), figures);
    }

    public static Section table(String heading, String paragraph, List<List<String>> table) {
        return new Section(heading, Tone.PLAIN, List.of(paragraph), table, List.of());
    }

    /** The same words for the terminal. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(heading));
        paragraphs.forEach(paragraph -> lines.add("  " + paragraph));
        for (List<String> row : table) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                int current = column;
                IntStream lengths =
                        table.stream().mapToInt(cells -> cells.get(current).length());
                int width = lengths.max().orElse(0);
                String cell = row.get(column);
                line.append("  ").append(cell).append(" ".repeat(width - cell.length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}
