package org.colorflow.io.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.io.Content;
import org.colorflow.io.FileErrors;
import org.colorflow.snapshots.Volume;

/** NumPy's .npy format, versions 1 to 3, for arrays of numbers and booleans. */
public final class Npy {
    /** Headers that we write have this length, so that a growing array's can be rewritten in place. */
    static final int HEADER_BYTES = 128;

    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MAX_HEADER = 10_000;
    private static final Set<String> TYPES =
            Set.of("b1", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8", "c8", "c16");

    private Npy() {}

    public static NumericArray read(Path file) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return read(in, Files.size(file));
        } catch (BadInputException e) {
            throw e.at(file);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    /** What comes before the numbers. */
    private record Layout(String type, ByteOrder order, int[] shape, boolean byColumns) {
        /** {@code available} is the most bytes that the stream can hold, so that a false header allocates nothing. */
        static Layout read(InputStream in, long available) throws IOException {
            String header = readHeader(in);
            String description = field(header, "descr", "['\"]([<>|=]\\w+)['\"]");
            if (!TYPES.contains(description.substring(1))) {
                throw new BadInputException(
                        "its type " + Text.quote(description) + " is not supported; save it as float64 or complex128");
            }
            int[] shape = Arrays.stream(
                            field(header, "shape", "\\(([\\d\\s,L]*+)\\)").split("[\\s,L]+", -1))
                    .filter(extent -> !extent.isEmpty())
                    .mapToInt(extent -> extent.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(extent))
                    .toArray();
            ByteOrder order = description.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            boolean byColumns = field(header, "fortran_order", "(True|False)").equals("True");
            Layout layout = new Layout(description.substring(1), order, shape, byColumns);
            if (layout.entries() * layout.width() > available) {
                NumericArray.entriesOf(shape);
                throw truncated();
            }
            return layout;
        }

        double entries() {
            return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        }

        int width() {
            return Integer.parseInt(type.substring(1));
        }

        boolean isComplex() {
            return type.charAt(0) == 'c';
        }

        /** The bytes of some of the entries that are left. */
        ByteBuffer next(InputStream in, int left) throws IOException {
            return take(in, Math.min(left, 1 << 13) * width()).order(order);
        }
    }

    static NumericArray read(InputStream in, long available) throws IOException {
        Layout layout = Layout.read(in, available);
        int entries = NumericArray.entriesOf(layout.shape);
        double[] real = new double[entries];
        double[] imaginary = layout.isComplex() ? new double[entries] : null;
        for (int done = 0; done < entries; ) {
            for (ByteBuffer bytes = layout.next(in, entries - done); bytes.hasRemaining(); done++) {
                int target = layout.byColumns ? NumericArray.fromColumnOrder(done, layout.shape) : done;
                real[target] = number(bytes, layout.type);
                if (imaginary != null) {
                    imaginary[target] = number(bytes, layout.type);
                }
            }
        }
        return new NumericArray(layout.shape, real, imaginary);
    }

    /** A large real array, in the order that it was saved in. */
    public static Volume readVolume(InputStream in, long available) throws IOException {
        Layout layout = Layout.read(in, available);
        if (layout.isComplex() || layout.entries() > Integer.MAX_VALUE - 8) {
            throw new BadInputException(
                    "it is complex, or has over 2e9 entries; give the velocity at the grid's points, one component to an array");
        }
        float[] values = new float[(int) layout.entries()];
        boolean wide = layout.type.equals("f8");
        for (int done = 0; done < values.length; ) {
            for (ByteBuffer bytes = layout.next(in, values.length - done); bytes.hasRemaining(); done++) {
                values[done] = (float) (wide ? bytes.getDouble() : number(bytes, layout.type));
            }
        }
        return Volume.of(values, layout.shape, layout.byColumns);
    }

    private static String readHeader(InputStream in) throws IOException {
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new BadInputException("not a NumPy array; write it with numpy.save or numpy.savez");
        }
        boolean shortLength = take(in, 2).get() == 1;
        int length = shortLength
                ? Short.toUnsignedInt(take(in, 2).getShort())
                : take(in, 4).getInt();
        if (length < 0 || length > MAX_HEADER) {
            throw new BadInputException("its header is damaged; save it again");
        }
        return new String(take(in, length).array(), StandardCharsets.ISO_8859_1);
    }

    private static String field(String header, String key, String value) {
        Matcher matcher =
                Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value).matcher(header);
        if (!matcher.find()) {
            throw new BadInputException(
                    "its header has no usable " + key + "; save it again as a plain array of numbers");
        }
        return matcher.group(1);
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw truncated();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static BadInputException truncated() {
        return new BadInputException("it is truncated; copy or save it again");
    }

    private static double number(ByteBuffer bytes, String type) {
        return switch (type) {
            case "f8", "c16" -> bytes.getDouble();
            case "f4", "c8" -> bytes.getFloat();
            case "i8", "u8" -> (double) bytes.getLong();
            case "i4" -> bytes.getInt();
            case "u4" -> (double) Integer.toUnsignedLong(bytes.getInt());
            case "i2" -> bytes.getShort();
            case "u2" -> Short.toUnsignedInt(bytes.getShort());
            case "i1" -> bytes.get();
            default -> Byte.toUnsignedInt(bytes.get());
        };
    }

    static byte[] header(String type, long... shape) {
        String extents = Arrays.stream(shape).mapToObj(extent -> extent + ",").collect(Collectors.joining(" "));
        String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + extents + "), }";
        int length = HEADER_BYTES - MAGIC.length - 4;
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(MAGIC).put((byte) 1).put((byte) 0).putShort((short) length);
        header.put((text + " ".repeat(length - 1 - text.length()) + "\n").getBytes(UTF_8));
        return header.array();
    }

    public static Content content(NumericArray array) {
        return out -> {
            double[] imaginary = array.imaginary();
            long[] shape = Arrays.stream(array.shape()).asLongStream().toArray();
            out.write(header(imaginary == null ? "<f8" : "<c16", shape));
            double[] values = imaginary == null
                    ? array.real()
                    : array.toMatrix(1, imaginary.length).data();
            out.write(littleEndian(values));
        };
    }

    public static byte[] littleEndian(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return bytes.array();
    }

    public static byte[] littleEndianFloats(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int k = 0; k < values.length; k++) {
            bytes.putFloat(4 * k, (float) values[k]);
        }
        return bytes.array();
    }
}
