package org.colorflow.io.foam;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import org.colorflow.io.Content;
import org.colorflow.io.array.Npy;
import org.colorflow.linalg.Vectors;

/** Lists of vectors as OpenFOAM writes them: a count, and then the vectors in brackets. */
final class FoamList {
    private static final int LONGEST_NUMBER = 48;
    private static final int MOST_DECIMALS = 17;
    private static final int CHUNK = 1 << 16;

    private FoamList() {}

    static Content exact(double[] vectors) {
        StringBuilder text = new StringBuilder().append(vectors.length / 3).append("\n(\n");
        for (int k = 0; k < vectors.length; k++) {
            text.append((k % 3 == 0 ? "(" : " ") + NumberOutput.toString(vectors[k], true) + (k % 3 == 2 ? ")\n" : ""));
        }
        return Content.text(text.append(")\n").toString());
    }

    static Content binary(double[] vectors, boolean singlePrecision) {
        return out -> {
            out.write((vectors.length / 3 + "\n(").getBytes(UTF_8));
            for (int from = 0; from < vectors.length; from += CHUNK) {
                double[] chunk = Arrays.copyOfRange(vectors, from, Math.min(vectors.length, from + CHUNK));
                out.write(singlePrecision ? Npy.littleEndianFloats(chunk) : Npy.littleEndian(chunk));
            }
            out.write(')');
        };
    }

    /** Every value gets the decimals that give the largest so many digits, less its trailing zeros. */
    static Content rounded(double[] vectors, int digits) {
        double peak = Vectors.peak(vectors);
        int decimals = peak > 0 ? (int) Math.max(0, digits - Math.ceil(Math.log10(peak))) : 0;
        if (decimals > MOST_DECIMALS || peak > 1e15) {
            return exact(vectors);
        }
        double scale = Math.pow(10, decimals);
        return out -> {
            out.write((vectors.length / 3 + "\n(\n").getBytes(UTF_8));
            byte[] text = new byte[CHUNK + 3 * LONGEST_NUMBER];
            int end = 0;
            for (int k = 0; k < vectors.length; k += 3) {
                for (int c = 0; c < 3; c++) {
                    text[end] = (byte) (c == 0 ? '(' : ' ');
                    end = put(text, end + 1, Math.round(vectors[k + c] * scale), decimals);
                }
                text[end++] = ')';
                text[end++] = '\n';
                if (end > CHUNK) {
                    out.write(text, 0, end);
                    end = 0;
                }
            }
            out.write(text, 0, end);
            out.write(")\n".getBytes(UTF_8));
        };
    }

    /** Writes units / 10^decimals, and returns where it ends. */
    private static int put(byte[] text, int start, long units, int decimals) {
        long rest = Math.abs(units);
        int places = decimals;
        for (; places > 0 && rest % 10 == 0; places--) {
            rest /= 10;
        }
        int digits = 1;
        for (long power = 10; power <= rest; power *= 10) {
            digits++;
        }
        int first = start + (units < 0 ? 1 : 0);
        int end = first + Math.max(digits, places + 1) + (places > 0 ? 1 : 0);
        text[start] = '-';
        for (int at = end - 1; at >= first; at--) {
            if (places > 0 && at == end - 1 - places) {
                text[at] = '.';
            } else {
                text[at] = (byte) ('0' + rest % 10);
                rest /= 10;
            }
        }
        return end;
    }
}
