package org.colorflow.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.TextFiles;

/**
 * The one reader of users' tables. The header is the last line before the numbers that names known columns, commented
 * or not. Cells are parsed only when their column is asked for, so other columns may hold anything.
 */
public final class Table {
    public static final long MAX_BYTES = 256_000_000;
    private static final int MAX_LINE = 100_000;
    private static final Pattern COMMENT =
            Pattern.compile("^\\s*+\"?(?!" + Dialect.SPREADSHEET_ERROR + ")(?:[#%!]++|//)\\s*+");

    private final Path file;
    private final List<String> preamble;
    private final List<String> headings;
    private final List<Heading> meanings;
    private final List<String> names;
    private final List<Row> rows;
    private final Dialect dialect;
    private final boolean hasHeader;

    private record Row(int line, String text) {}

    private Table(
            Path file,
            List<String> preamble,
            List<String> headings,
            List<Row> rows,
            Dialect dialect,
            boolean hasHeader) {
        this.hasHeader = hasHeader;
        this.file = file;
        this.preamble = preamble;
        this.headings = headings;
        // A column with nothing in it is as good as absent. Between spaces, an empty cell leaves no trace.
        List<Heading> named = withUnits(ColumnNames.of(headings), preamble, dialect);
        IntPredicate isEmpty = column -> rows.stream()
                .map(row -> dialect.split(row.text()))
                .allMatch(own -> own.size() <= column || own.get(column).isEmpty());
        List<Heading> filled = Lists.of(
                headings.size(),
                n -> dialect != Dialect.SPACES && isEmpty.test(n) ? named.get(n).unnamed() : named.get(n));
        Predicate<Heading> outranked =
                one -> Lists.any(filled, other -> other.name().equals(one.name()) && other.rank() < one.rank());
        // Fluent writes the coordinates again if they are among the fields that were asked for.
        IntFunction<List<String>> cells = n -> Lists.flatMap(
                rows, row -> dialect.split(row.text()).stream().skip(n).limit(1).toList());
        IntPredicate repeats = n -> {
            int first = headings.indexOf(headings.get(n));
            return first < n
                    && !filled.get(n).name().isEmpty()
                    && cells.apply(first).equals(cells.apply(n));
        };
        meanings = Lists.of(
                filled.size(),
                n -> outranked.test(filled.get(n)) || repeats.test(n)
                        ? filled.get(n).unnamed()
                        : filled.get(n));
        names = Lists.map(meanings, Heading::name);
        // ParaView marks the points of a line that lie outside the mesh.
        int mask = names.indexOf("mask");
        Predicate<Row> masked = row ->
                dialect.split(row.text()).stream().skip(mask).limit(1).anyMatch(cell -> Dialect.parse(cell) == 0);
        this.rows = mask < 0 ? rows : Lists.filter(rows, masked.negate());
        this.dialect = dialect;
    }

    /** Units may have a row of their own, between the header and the numbers. */
    private static List<Heading> withUnits(List<Heading> named, List<String> preamble, Dialect dialect) {
        List<String> header = Lists.map(named, Heading::written);
        int below = Lists.map(preamble, line -> headings(line, dialect)).indexOf(header) + 1;
        for (String line : preamble.subList(below == 0 ? preamble.size() : below, preamble.size())) {
            for (Dialect each : List.of(dialect, Dialect.COMMA, Dialect.SPACES)) {
                List<String> cells = each.split(COMMENT.matcher(line).replaceFirst(""));
                List<Unit> units =
                        Lists.map(cells, cell -> Unit.of(cell.replaceFirst("^\\[(.*)]$|^\\(([^()]*)\\)$", "$1$2")));
                if (units.size() == named.size() && Lists.any(units, Unit::isDimensional)) {
                    IntPredicate unstated = n -> units.get(n).kind() == Unit.Kind.UNSTATED;
                    return Lists.of(
                            units.size(),
                            n -> unstated.test(n) ? named.get(n) : named.get(n).in(units.get(n)));
                }
            }
        }
        return named;
    }

    /** A file with no header is accepted only if it has exactly as many columns as {@code assumed} names. */
    public static Table read(Path file, String... assumed) {
        return parse(file, TextFiles.read(file, MAX_BYTES), assumed);
    }

    static Table parse(Path file, String text, String... assumed) {
        String remedy = "add one, such as 'y, U' or 'y, uu, vv, ww, uv'";
        return parse(file, text, width -> Optional.of(List.of(assumed)).filter(names -> names.size() == width), remedy);
    }

    /** Where there is no header, {@code assumed} may name the leading columns, given how many there are. */
    static Table parse(Path file, String text, IntFunction<Optional<List<String>>> assumed, String remedy) {
        List<String> lines = Exports.plain(file, text).lines().toList();
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.length() > MAX_LINE) {
                throw new BadInputException(file + ", line " + (i + 1) + ": longer than " + MAX_LINE
                        + " characters; give one point on each line");
            }
            if (!COMMENT.matcher(line).find() && line.chars().anyMatch(Character::isLetterOrDigit)) {
                rows.add(new Row(i + 1, line));
            }
        }
        Dialect dialect = Dialect.detect(Lists.map(rows, Row::text));
        Predicate<Row> numeric = row -> dialect.split(row.text()).stream().anyMatch(Dialect::looksNumeric);
        int header = headerLine(lines, dialect);
        Predicate<Row> ofUnits = row -> Lists.any(
                        dialect.split(row.text()),
                        cell -> Unit.of(cell.replaceAll("[\\[\\]()]", "")).isDimensional())
                && !Lists.any(dialect.split(row.text()), cell -> Dialect.looksNumeric(cell) && !cell.equals("1"));
        List<Row> body = new ArrayList<>(rows.stream()
                .dropWhile(row -> row.line() <= header + 1 || !numeric.test(row) || ofUnits.test(row))
                .toList());
        while (!body.isEmpty()
                && !numeric.test(body.get(body.size() - 1))
                && isProse(body.get(body.size() - 1).text())) {
            body.remove(body.size() - 1);
        }
        if (body.isEmpty()) {
            throw new BadInputException(
                    file + ": no rows of numbers; give a header line and then one row for each point");
        }
        if (header >= 0) {
            List<String> preamble = lines.subList(0, body.get(0).line() - 1);
            return new Table(file, preamble, headings(lines.get(header), dialect), body, dialect, true);
        }
        // A few numbers above the table, such as its Reynolds numbers, are not a row of it.
        int width = dialect.split(body.get(body.size() / 2).text()).size();
        Predicate<Row> isShort = row -> 2 * dialect.split(row.text()).size() < width;
        List<Row> full = body.stream().dropWhile(isShort).toList();
        List<String> names = assumed.apply(width)
                .orElseThrow(() -> new BadInputException(file + ", line "
                        + full.get(0).line() + ": no header above the numbers names known columns; " + remedy));
        if (names.size() > width) {
            throw new BadInputException(file + ", line " + full.get(0).line() + ": the rows have " + width
                    + " cells but " + names.size() + " columns are named; name no more than there are");
        }
        List<String> padded = Lists.concat(names, Collections.nCopies(width - names.size(), ""));
        return new Table(file, lines.subList(0, full.get(0).line() - 1), padded, full, dialect, false);
    }

    /** With other names for the leading columns. A name with no unit keeps that of the heading that it replaces. */
    Table renamed(List<String> given) {
        List<Heading> own = ColumnNames.of(given);
        List<String> renamed = Lists.of(headings.size(), n -> {
            Unit unit = meanings.get(n).unit();
            boolean keepsUnit = n < given.size()
                    && unit.isDimensional()
                    && !own.get(n).unit().isDimensional();
            return n >= given.size() ? "" : given.get(n) + (keepsUnit ? " [" + unit.written() + "]" : "");
        });
        return new Table(file, List.of(), renamed, rows, dialect, true);
    }

    public boolean hasHeader() {
        return hasHeader;
    }

    Heading heading(String name) {
        if (!has(name)) {
            throw missing(name);
        }
        return meanings.get(names.indexOf(name));
    }

    /** Coordinates share one unit, and so do the components of the mean, so one that names none has that of the others. */
    Unit unitOf(String name) {
        Unit own = heading(name).unit();
        String kin = name.matches("[xyz]") ? "[xyz]" : "[UVW]|speed";
        Optional<Heading> other = Lists.first(
                meanings, each -> each.name().matches(kin) && each.unit().isDimensional());
        return own.written().isEmpty()
                        && name.matches(kin)
                        && heading(name).over().isEmpty()
                ? other.map(Heading::unit).orElse(own)
                : own;
    }

    /** The headings that are not blank, in order. */
    List<Heading> headings() {
        return Lists.filter(meanings, heading -> !heading.written().isBlank());
    }

    /** The numbers that a column has, without a complaint about its other cells; none if there is no such column. */
    DoubleStream numbersIn(String name) {
        int column = names.indexOf(name);
        if (column < 0) {
            return DoubleStream.empty();
        }
        Stream<String> cells = rows.stream()
                .flatMap(row -> dialect.split(row.text()).stream().skip(column).limit(1));
        return cells.mapToDouble(Dialect::parse).filter(Double::isFinite);
    }

    /** Tells a closing remark from the stump of a truncated row. */
    private static boolean isProse(String line) {
        return line.chars().filter(Character::isLetter).count() > 2;
    }

    private static int headerLine(List<String> lines, Dialect dialect) {
        int found = -1;
        long mostKnown = 2;
        for (int i = 0; i < lines.size(); i++) {
            List<String> cells = headings(lines.get(i), dialect);
            long numbers = cells.stream().filter(Dialect::looksNumeric).count();
            if (numbers == 0 && known(cells) >= mostKnown) {
                found = i;
            } else if (found >= 0
                    && numbers >= 2
                    && !COMMENT.matcher(lines.get(i)).find()) {
                break;
            } else if (found < 0 && i > 1000) {
                break;
            }
        }
        return found;
    }

    private static long known(List<String> cells) {
        return Lists.filter(ColumnNames.of(cells), heading -> !heading.name().isEmpty())
                .size();
    }

    /** A commented header is often written with other separators than the rows. */
    private static List<String> headings(String line, Dialect dialect) {
        Matcher comment = COMMENT.matcher(line);
        if (!comment.find()) {
            return dialect.split(line);
        }
        String bare = (comment.group().contains("\"") ? "\"" : "") + line.substring(comment.end());
        List<List<String>> ways = Lists.map(List.of(dialect, Dialect.COMMA, Dialect.SPACES), each -> each.split(bare));
        return Collections.max(ways, Comparator.comparingLong(Table::known));
    }

    public Path file() {
        return file;
    }

    public int size() {
        return rows.size();
    }

    /** The text above the numbers. */
    public String preamble() {
        return String.join("\n", preamble);
    }

    public boolean has(String name) {
        return names.contains(name);
    }

    public double[] column(String name) {
        int column = names.indexOf(name);
        if (column < 0) {
            throw missing(name);
        }
        if (names.lastIndexOf(name) != column) {
            throw new BadInputException(file + ": columns " + (column + 1) + " and " + (names.lastIndexOf(name) + 1)
                    + " both mean " + name + "; remove or rename one");
        }
        double[] values = new double[rows.size()];
        int usualWidth = rows.isEmpty() ? 0 : dialect.split(rows.get(0).text()).size();
        char decimalMark = 0;
        for (int row = 0; row < values.length; row++) {
            String cell = cell(row, column, name, usualWidth);
            values[row] = Dialect.parse(cell);
            if (!Double.isFinite(values[row])) {
                String cause = cell.isEmpty()
                        ? "the cell is empty; fill it in or remove the row"
                        : Text.quote(cell) + " is not a finite number; correct it or remove the row";
                throw problem(row, name, cause);
            }
            char mark = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : decimalMark;
            if (decimalMark != 0 && mark != decimalMark) {
                String cause = "decimal points and commas are mixed; use one of them, with no thousands separators";
                throw problem(row, name, cause);
            }
            decimalMark = mark;
        }
        return values;
    }

    private String cell(int row, int column, String name, int usualWidth) {
        List<String> cells = dialect.split(rows.get(row).text());
        IntStream wanted =
                IntStream.range(0, names.size()).filter(c -> !names.get(c).matches("|[VWs]"));
        int needed = wanted.max().orElse(0) + 1;
        // Between spaces an empty cell leaves no trace but the count, and it shifts those after it.
        boolean shifted = dialect == Dialect.SPACES && cells.size() < Math.min(usualWidth, headings.size());
        boolean surplus = cells.size() > headings.size() && Dialect.looksNumeric(cells.get(headings.size()));
        if (cells.size() < Math.max(needed, column + 1) || shifted || surplus) {
            boolean unnamed = surplus
                    || cells.size() >= names.size()
                    || names.get(cells.size()).isEmpty();
            String remedy = surplus
                    ? "name every column, and check the separators"
                    : "a cell is missing or the file is truncated, so save it again";
            String counts = "the row has " + cells.size() + " cells but the header has " + headings.size();
            throw problem(row, unnamed ? name : names.get(cells.size()), counts + "; " + remedy);
        }
        return cells.get(column);
    }

    /** A complaint about one cell. */
    public BadInputException problem(int row, String name, String causeAndRemedy) {
        int column = Math.max(0, names.indexOf(name));
        return new BadInputException(file + ", line " + rows.get(row).line() + ", column " + (column + 1) + " ("
                + Text.quote(headings.get(column)) + "): " + causeAndRemedy);
    }

    private BadInputException missing(String name) {
        return new BadInputException(file + ": no column " + name + " among " + Text.quote(String.join(" ", headings))
                + ", or it is empty; add it, or rename one");
    }
}
