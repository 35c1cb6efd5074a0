package org.colorflow.io.foam;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.colorflow.Text;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;

/** The plain arithmetic of #eval and #calc: numbers, the four operations, brackets, a few functions, and vector(x, y, z). */
final class Arithmetic {
    private static final Pattern TOKEN =
            Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|[A-Za-z_]\\w*+|\\S");
    private static final int LONGEST = 1000;

    private final Deque<String> tokens;

    /** In C++ one whole number divided by another loses its fraction, which is seldom meant, so that is not worked out. */
    private final boolean cpp;

    private Arithmetic(String text, boolean cpp) {
        this.cpp = cpp;
        tokens = TOKEN.matcher(text.replaceAll("(Foam|std|constant|mathematical)::", ""))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** The value as a dictionary's words; empty if it is not plain. */
    static Optional<String> of(String text, boolean cpp) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        Arithmetic parser = new Arithmetic(text, cpp);
        boolean vector = parser.takes("vector");
        double[] values = vector ? parser.arguments() : new double[] {parser.sum().value};
        String words =
                Arrays.stream(values).mapToObj(value -> Text.number(value, 16)).collect(Collectors.joining(" "));
        return Optional.of(vector ? "( " + words + " )" : words)
                .filter(any -> parser.tokens.isEmpty() && Double.isFinite(Vectors.peak(values)));
    }

    private record Value(double value, boolean whole) {}

    private boolean takes(String token) {
        return token.equals(tokens.peek()) && tokens.remove().equals(token);
    }

    private Value sum() {
        Value left = product();
        while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
            int sign = tokens.remove().equals("+") ? 1 : -1;
            Value right = product();
            left = new Value(left.value + sign * right.value, left.whole && right.whole);
        }
        return left;
    }

    private Value product() {
        Value left = factor();
        while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
            boolean divides = tokens.remove().equals("/");
            Value right = factor();
            boolean whole = left.whole && right.whole;
            double quotient = cpp && whole && left.value % right.value != 0 ? Double.NaN : left.value / right.value;
            left = new Value(!divides ? left.value * right.value : quotient, whole);
        }
        return left;
    }

    private Value factor() {
        String token = requireNonNullElse(tokens.poll(), "");
        if (token.equals("-") || token.equals("+")) {
            Value inner = factor();
            return new Value(token.equals("-") ? -inner.value : inner.value, inner.whole);
        }
        if (token.equals("(")) {
            Value inner = sum();
            return takes(")") ? inner : new Value(Double.NaN, false);
        }
        if (!token.matches("[A-Za-z_].*")) {
            return new Value(Dialect.parse(token), token.matches("\\d+"));
        }
        double[] arguments = arguments();

        boolean isPi = token.matches("pi|M_PI") && arguments.length == 0;
        boolean isPower = token.equals("pow") && arguments.length == 2;
        double other = arguments.length == 1 ? apply(token, arguments[0]) : Double.NaN;
        return new Value(isPi ? Math.PI : isPower ? Math.pow(arguments[0], arguments[1]) : other, false);
    }

    private double[] arguments() {
        DoubleStream.Builder values = DoubleStream.builder();
        if (takes("(") && !takes(")")) {
            do {
                values.add(sum().value);
            } while (takes(","));
            if (!takes(")")) {
                values.add(Double.NaN);
            }
        }
        return values.build().toArray();
    }

    private static double apply(String function, double x) {
        return switch (function) {
            case "sqrt" -> Math.sqrt(x);
            case "sin" -> Math.sin(x);
            case "cos" -> Math.cos(x);
            case "tan" -> Math.tan(x);
            case "exp" -> Math.exp(x);
            case "log" -> Math.log(x);
            case "mag" -> Math.abs(x);
            case "sqr" -> x * x;
            case "degToRad" -> Math.toRadians(x);
            case "scalar" -> x;
            default -> Double.NaN;
        };
    }
}
