package org.colorflow.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.colorflow.linalg.Vectors;

/** One way of separating the cells of a line. */
public enum Dialect {
    SEMICOLON(';'),
    TAB('\t'),
    COMMA(','),
    BAR('|'),
    SPACES(' ');

    /** Such as #DIV/0! or #N/A, in any language. At the start of a row it must not pass for a comment. */
    static final String SPREADSHEET_ERROR = "#(?:[A-Z/0]{3,8}[!?]|N/A|NV)";

    private static final int SAMPLED_LINES = 400;
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eEdD][+-]?\\d++|[+-]\\d{3})?");
    private static final Pattern NOT_FINITE =
            Pattern.compile("(?i)[+-]?(?:nan|inf|infinity)|n/?a|" + SPREADSHEET_ERROR);
    private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=\\d)([+-]\\d{3})$");

    private final char separator;

    Dialect(char separator) {
        this.separator = separator;
    }

    /** The dialect under which the lines look most like rows of numbers. */
    static Dialect detect(List<String> lines) {
        List<String> sample = lines.subList(Math.max(0, lines.size() - SAMPLED_LINES), lines.size());
        return Collections.max(List.of(values()), Comparator.comparingDouble(each -> Vectors.sum(sample, each::score)));
    }

    private double score(String line) {
        List<String> cells = split(line);
        ToDoubleFunction<String> score = cell -> looksNumeric(cell) ? 1 : cell.isEmpty() ? -0.01 : -0.2;
        return cells.size() < 2 ? 0 : Vectors.sum(cells, score);
    }

    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? plain(line.charAt(i)) : separator;
            boolean separates = this == SPACES ? c == ' ' || c == '\t' : c == separator;
            if (c == '"') {
                quoted = !quoted;
            } else if (i < line.length() && (quoted || !separates)) {
                cell.append(c);
            } else if (this != SPACES || cell.length() > 0) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            }
        }
        return cells;
    }

    /** Undoes what word processors do to spaces and minus signs. */
    private static char plain(char c) {
        return switch (c) {
            case '\u00A0', '\u202F' -> ' ';
            case '\u2212', '\u2013' -> '-';
            default -> c;
        };
    }

    static boolean looksNumeric(String cell) {
        return NUMBER.matcher(cell).matches() || NOT_FINITE.matcher(cell).matches();
    }

    /** NaN unless the cell is a number, with a decimal point or comma, or as Fortran writes one. */
    public static double parse(String cell) {
        if (!NUMBER.matcher(cell).matches()) {
            return Double.NaN;
        }
        String plain = BARE_EXPONENT.matcher(cell).replaceFirst("e$1");
        return Double.parseDouble(plain.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }
}
