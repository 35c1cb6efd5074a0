package org.colorflow.io.table;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/** Turns the text files of Tecplot, Fluent and OpenFOAM into plain tables. Rows of numbers keep their lines, where they were rows. */
final class Exports {
    private static final Pattern VARIABLES = Pattern.compile("(?im)^\\s*+variables\\s*+=?");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|([^\\s,\"]++)");
    private static final Pattern LABELS = Pattern.compile("(?m)^\\(labels (\"[^\"]*+\") (\"[^\"]*+\")\\)");

    private static final Pattern PROFILE = Pattern.compile(
            "\\s*+\\(\\s*+\\(\\s*+[^\\s()]++\\s++(?:(?:point|line|radial|axial|mesh)\\s++)?+\\d[\\d\\s]*+\\)");
    private static final Pattern FIELD = Pattern.compile("\\(([^()]*+)\\)");
    private static final Pattern NODES = Pattern.compile("(?i)\\b(?:n|nodes)\\s*+=\\s*+(\\d{1,8})");

    private Exports() {}

    static String plain(Path file, String text) {
        Matcher variables = VARIABLES.matcher(text);
        if (variables.find()) {
            String before = text.substring(0, variables.start());
            return tecplot(file, before, text.substring(variables.start()).replaceFirst("(?i)variables\\s*+=?", ""));
        }
        Matcher profile = PROFILE.matcher(text);
        if (profile.lookingAt()) {
            return fluentProfile(file, text.substring(profile.end()));
        }
        Matcher labels = LABELS.matcher(text);
        if (!labels.find()) {
            return text;
        }
        if (text.indexOf("((xy/") != text.lastIndexOf("((xy/")) {
            throw new BadInputException(file + ": it holds several curves; export one line only");
        }
        return labels.replaceFirst("$1\t$2").replaceAll("(?m)^[()].*$", "");
    }

    /** Each field is a list that begins with its name. */
    private static String fluentProfile(Path file, String fields) {
        if (PROFILE.matcher(fields).find()) {
            throw new BadInputException(file + ": it holds several profiles; write the inlet's alone");
        }
        List<String[]> columns = FIELD.matcher(fields)
                .results()
                .map(field -> field.group(1).strip().split("\\s++", -1))
                .toList();
        if (columns.isEmpty()
                || !Lists.all(columns, column -> column.length == columns.get(0).length)
                || !fields.matches("(?s).*\\)\\s*+\\)\\s*+")) {
            throw new BadInputException(
                    file + ": its fields differ in length, or it is cut short; write the profile again");
        }
        return String.join(
                "\n", Lists.of(columns.get(0).length, row -> Text.join(" ", columns, column -> column[row])));
    }

    private static String tecplot(Path file, String before, String rest) {
        List<String> lines = rest.lines().toList();
        int first = Vectors.firstIndex(lines.size(), n -> n > 0 && isNumbers(lines.get(n)))
                .orElse(lines.size());
        String head = String.join("\n", lines.subList(0, first));
        List<String> names = QUOTED.matcher(head.replaceFirst("(?is)\\n\\s*+(zone|datasetauxdata|text)\\b.*", ""))
                .results()
                .map(name -> '"' + requireNonNullElse(name.group(1), name.group(2)) + '"')
                .toList();
        List<String> body = lines.subList(first, lines.size());
        if (body.stream().anyMatch(line -> line.matches("(?i)\\s*+zone\\b.*"))) {
            throw new BadInputException(file + ": it holds several zones; export the one with the inlet's profile");
        }
        String top = before.replaceAll("[^\n]", "") + String.join(" ", names) + "\n".repeat(Math.max(1, first));
        boolean block = head.matches("(?is).*(datapacking|\\bf)\\s*+=\\s*+(fe)?block.*");
        String[] numbers = String.join(" ", body).strip().split("[\\s,]++", -1);
        // A zone of finite elements ends with their connections.
        Matcher nodes = NODES.matcher(head);
        boolean elements = head.matches("(?is).*(zonetype|\\bf)\\s*+=\\s*+fe.*") && nodes.find();
        if (head.matches("(?is).*cellcentered.*")) {
            throw new BadInputException(file + ": its values are at the cells' centres; export them at the nodes");
        }
        int count = elements
                ? (int) Math.min(numbers.length, Long.parseLong(nodes.group(1)) * names.size())
                : numbers.length;
        if (!block
                && !elements
                && (body.isEmpty() || body.get(0).strip().split("[\\s,]++", -1).length >= names.size())) {
            return top + String.join("\n", body).replace(',', ' ');
        }
        if (names.isEmpty() || count % names.size() != 0 || (elements && count == numbers.length)) {
            throw new BadInputException(file + ": its " + numbers.length + " numbers do not fill " + names.size()
                    + " variables; export one whole zone, with its values at the nodes");
        }
        int rows = count / names.size();
        IntFunction<List<String>> cells =
                row -> Lists.of(names.size(), c -> numbers[block ? c * rows + row : row * names.size() + c]);
        return top + String.join("\n", Lists.of(rows, row -> String.join(" ", cells.apply(row))));
    }

    private static boolean isNumbers(String line) {
        return Dialect.looksNumeric(line.strip().split("[\\s,]", 2)[0]);
    }

    /** OpenFOAM's raw samples have no header, but their names list their fields, as in line_k_U.xy. The first columns are a distance, or x, y and z. */
    static Optional<List<String>> fromName(Path file, int width) {
        String name = String.valueOf(file.getFileName());
        List<String> words = List.of(name.replaceFirst("\\.xy$", "").split("_", -1));
        for (int start = 1; name.endsWith(".xy") && start < words.size(); start++) {
            List<String> fields = Lists.flatMap(words.subList(start, words.size()), field -> {
                int parts =
                        field.matches("U|UMean") ? 3 : field.matches("UPrime2Mean|R|turbulenceProperties:R") ? 6 : 1;
                return parts == 1 ? List.of(field) : Lists.of(parts, part -> field + "_" + part);
            });
            if (fields.size() == width - 1 || (fields.size() == width - 3 && start == 1)) {
                List<String> place = fields.size() == width - 1 ? List.of("distance") : List.of("x", "y", "z");
                return Optional.of(Lists.concat(place, fields));
            }
        }
        return Optional.empty();
    }
}
