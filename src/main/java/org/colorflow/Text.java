package org.colorflow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Numbers and suggestions for messages, the same in every locale. */
public final class Text {
    private Text() {}

    /** Four significant digits, with no trailing zeros. */
    public static String number(double value) {
        return number(value, 4);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        if (size == 0 || (size >= 1e-4 && size < 1e9)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    public static String percent(double share) {
        return number(100 * share, 2) + "%";
    }

    public static String bytes(double count) {
        if (count >= 1e9) {
            return number(count / 1e9, 3) + " GB";
        }
        return count >= 1e6 ? number(count / 1e6, 3) + " MB" : number(count / 1e3, 3) + " kB";
    }

    public static String seconds(double seconds) {
        if (seconds < 120) {
            return number(seconds, 2) + " s";
        }
        return seconds < 7200 ? number(seconds / 60, 2) + " min" : number(seconds / 3600, 3) + " h";
    }

    public static String withArticle(String noun) {
        return ("aeiou".indexOf(noun.charAt(0)) >= 0 ? "an " : "a ") + noun;
    }

    /** A user's word inside a message: short, and on one line. */
    public static String quote(String word) {
        String shown = word.length() > 40 ? word.substring(0, 40) + "..." : word;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }

    public static <T> String join(String between, Collection<T> items, Function<? super T, String> words) {
        return items.stream().map(words).collect(Collectors.joining(between));
    }
}
