package org.colorflow.io.foam;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.io.FileErrors;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** The tokens and numbers of an OpenFOAM file: ASCII or binary, gzipped or not. Nothing is held but the next token. */
final class FoamStream {
    /** No word, comment or gap of a real mesh is this long. */
    private static final int MAX_RUN = 1_000_000;

    private static final int MAX_ENTRIES = 10_000;
    private static final String PUNCTUATION = "(){};";

    private final Path file;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final Map<String, String> header;
    private final ByteBuffer raw = ByteBuffer.allocate(8);
    private final boolean binary;
    private int labelBytes;
    private int scalarBytes;
    private final Source source;

    /** How many bytes lie before the buffer. */
    private long passed;

    /** The count of the list that was opened last. */
    private int listLength;

    private int position;
    private int limit;
    private long line = 1;

    /** A word that was read while looking for the header. */
    private @Nullable String pending;

    /** Opens a file's bytes, as often as asked. */
    private interface Source {
        InputStream open() throws IOException;
    }

    private FoamStream(Path file, Source source, InputStream in, boolean needsHeader) throws IOException {
        this.file = file;
        this.source = source;
        this.in = in;
        String first = token();
        require(!needsHeader || first.endsWith("FoamFile"), "it does not start with a FoamFile header");
        header = first.endsWith("FoamFile") ? dictionary() : Map.of();
        pending = first.endsWith("FoamFile") ? null : first;
        String architecture = header.getOrDefault("arch", "");
        binary = "binary".equals(header.get("format"));
        labelBytes = architecture.contains("label=64") ? 8 : architecture.contains("label=32") ? 4 : 0;
        scalarBytes = architecture.contains("scalar=32") ? 4 : architecture.contains("scalar=64") ? 8 : 0;
        raw.order(architecture.contains("MSB") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    interface Reader<T> {
        T read(FoamStream stream) throws IOException;
    }

    /** The file that holds a path's contents: itself, its gzipped form if only that is there, or a collated file. */
    static Path onDisk(Path named) {
        Path plain = Collated.wholeFile(named);
        Path zipped = plain.resolveSibling(plain.getFileName() + ".gz");
        return !Files.exists(plain) && Files.exists(zipped) ? zipped : plain;
    }

    static InputStream open(Path named) throws IOException {
        if (Collated.isPart(named)) {
            return new ByteArrayInputStream(Collated.part(named));
        }
        Path file = onDisk(named);
        InputStream bytes = Files.newInputStream(file);
        try {
            return file.toString().endsWith(".gz") ? new GZIPInputStream(bytes, 1 << 16) : bytes;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    static <T> T read(Path plain, Reader<T> reader) {
        return read(plain, true, reader);
    }

    static <T> T read(Path plain, boolean needsHeader, Reader<T> reader) {
        Path file = onDisk(plain);
        if (!Files.exists(file)) {
            throw new BadInputException(plain + ": there is no such file; mesh the case first, with blockMesh for one");
        }
        try (InputStream bytes = open(plain)) {
            return reader.read(new FoamStream(file, () -> open(plain), bytes, needsHeader));
        } catch (ZipException | EOFException e) {
            throw new BadInputException(file + ": it is truncated or damaged; " + remedy(file), e);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    private static String remedy(Path file) {
        boolean ofMesh = file.toString().contains("polyMesh");
        return ofMesh ? "write the mesh again, and run checkMesh" : "restore it, or write it again";
    }

    BadInputException problem(String cause) {
        return new BadInputException(file + ", line " + line + ": " + cause + "; " + remedy(file));
    }

    String header(String key) {
        return header.getOrDefault(key, "");
    }

    /** How many bytes have been read. */
    long offset() {
        return passed + position;
    }

    /** Of the last binary number. */
    boolean isSinglePrecision() {
        return scalarBytes == 4;
    }

    boolean isBinary() {
        return binary;
    }

    private int peek() throws IOException {
        if (position == limit) {
            passed += limit;
            limit = in.readNBytes(buffer, 0, buffer.length);
            position = 0;
        }
        return limit == 0 ? -1 : buffer[position] & 0xFF;
    }

    private int take() throws IOException {
        int next = peek();
        if (next < 0) {
            throw new EOFException();
        }
        position++;
        return next;
    }

    private int takeText(int soFar) throws IOException {
        require(soFar <= MAX_RUN, "a word, comment or gap is over " + MAX_RUN + " characters long");
        int next = take();
        line += next == '\n' ? 1 : 0;
        return next;
    }

    /** A punctuation mark, a word or a quoted string. */
    String token() throws IOException {
        if (pending != null) {
            String word = pending;
            pending = null;
            return word;
        }
        int run = 0;
        int first = takeText(run);
        while (first <= ' ' || first >= 0xBB || (first == '/' && (peek() == '/' || peek() == '*'))) {
            run = first == '/' ? skipComment(run) : run + 1;
            first = takeText(run);
        }
        StringBuilder word = new StringBuilder();
        if (first == '"') {
            for (int next = takeText(0); next != '"'; next = takeText(word.length())) {
                word.append((char) next);
            }
            return word.toString();
        }
        word.append((char) first);
        if (first == '#' && peek() == '{') {
            while (word.length() < 4 || word.indexOf("#}", word.length() - 2) < 0) {
                word.append((char) takeText(word.length()));
            }
            return word.toString();
        }
        for (int braces = 0; first == '$' && (braces > 0 || (word.length() == 1 && peek() == '{')); ) {
            int next = takeText(word.length());
            braces += next == '{' ? 1 : next == '}' ? -1 : 0;
            word.append((char) next);
        }
        while (PUNCTUATION.indexOf(first) < 0 && peek() > ' ' && PUNCTUATION.indexOf(peek()) < 0) {
            word.append((char) takeText(word.length()));
        }
        return word.toString();
    }

    /** Empty at the end of the file. */
    Optional<String> tokenIfAny() throws IOException {
        try {
            return Optional.of(token());
        } catch (EOFException end) {
            return Optional.empty();
        }
    }

    void skipLine() throws IOException {
        for (int run = 0; peek() >= 0 && peek() != '\n'; run++) {
            takeText(run);
        }
    }

    /** Passes over the bytes of a binary list, whose opening bracket has been read. */
    void skipScalars(long count) throws IOException {
        scalarBytes = scalarBytes == 0 && count > 0 ? widthOf(count) : scalarBytes;
        skipBytes(count * scalarBytes);
    }

    void skipBytes(long count) throws IOException {
        int buffered = (int) Math.min(count, limit - position);
        position += buffered;
        in.skipNBytes(count - buffered);
        passed += count - buffered;
    }

    private int skipComment(int soFar) throws IOException {
        boolean block = take() == '*';
        int run = soFar;
        for (int last = 0, next = takeText(run);
                block ? last != '*' || next != '/' : next != '\n';
                next = takeText(++run)) {
            last = next;
        }
        return run + 1;
    }

    void expect(String mark) throws IOException {
        String found = token();
        if (!found.equals(mark)) {
            throw problem("expected '" + mark + "' but found " + Text.quote(found));
        }
    }

    /** The first word of each entry of the header. */
    private Map<String, String> dictionary() throws IOException {
        expect("{");
        Map<String, String> entries = new HashMap<>();
        List<String> words = new ArrayList<>();
        for (int depth = 1; depth > 0; ) {
            String token = token();
            depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
            if (token.equals(";") && depth == 1 && words.size() == 2 && entries.size() < MAX_ENTRIES) {
                entries.put(words.get(0), words.get(1));
            }
            if ("{};".contains(token)) {
                words.clear();
            } else if (words.size() < 2) {
                words.add(token);
            }
        }
        return entries;
    }

    int count(String word) {
        if (!word.matches("\\d{1,10}") || Long.parseLong(word) >= Integer.MAX_VALUE) {
            throw problem("expected a count but found " + Text.quote(word));
        }
        return Integer.parseInt(word);
    }

    /** Reads a list's length and its opening bracket. */
    int openList() throws IOException {
        listLength = count(token());
        expect("(");
        return listLength;
    }

    /** The numbers of an ASCII or binary list with {@code width} to an item; as people write it, the count may be missing. */
    double[] numbers(int width) throws IOException {
        String word = token();
        DoubleStream.Builder values = DoubleStream.builder();
        if (!word.equals("(")) {
            listLength = count(word);
            expect("(");
        }
        if (binary) {
            scalarBytes = scalarBytes == 0 ? widthOf((long) width * listLength) : scalarBytes;
            for (long left = (long) width * listLength; left > 0; left--) {
                values.add(scalar());
            }
            return values.build().toArray();
        }
        int depth = 1;
        for (word = token(); depth > 1 || !word.equals(")"); word = token()) {
            if (word.equals("(") || word.equals(")")) {
                depth += word.equals("(") ? 1 : -1;
            } else {
                pending = word;
                values.add(scalar());
            }
        }
        return values.build().toArray();
    }

    /** A whole list of labels. It grows as it is read, so a false length allocates nothing. */
    int[] labels() throws IOException {
        IntStream.Builder labels = IntStream.builder();
        int count = count(token());
        listLength = count;
        if (count > 0) {
            expect("(");
            for (int n = 0; n < count; n++) {
                labels.add((int) label());
            }
            expect(")");
        }
        return labels.build().toArray();
    }

    double[] vector() throws IOException {
        if (!binary) {
            expect("(");
        }
        double[] xyz = {scalar(), scalar(), scalar()};
        if (!binary) {
            expect(")");
        }
        require(Vectors.peak(xyz) < 1e30, "a vector is not finite");
        return xyz;
    }

    /** The next so many, one after another. */
    double[] vectors(int count) throws IOException {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int n = 0; n < count; n++) {
            Arrays.stream(vector()).forEach(values);
        }
        return values.build().toArray();
    }

    long label() throws IOException {
        if (binary && labelBytes == 0) {
            labelBytes = widthOf(listLength);
        }
        if (binary) {
            return labelBytes == 8 ? bytes(8).getLong(0) : bytes(4).getInt(0);
        }
        String word = token();
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw problem("expected a whole number but found " + Text.quote(word));
        }
    }

    /**
     * Files of openfoam.org do not say how wide their numbers are. A list of so many has four bytes to each if that brings it
     * to a closing bracket that text follows.
     */
    private int widthOf(long count) throws IOException {
        try (InputStream again = source.open()) {
            again.skipNBytes(offset() + 4 * count);
            String after = new String(again.readNBytes(6), StandardCharsets.ISO_8859_1);
            return after.matches("\\)([\\s;][\\s\\p{Print}]*|\\s*\\d+\\s*\\((?s:.*))?") ? 4 : 8;
        }
    }

    double scalar() throws IOException {
        if (binary) {
            scalarBytes = scalarBytes == 0 ? widthOf(3L * listLength) : scalarBytes;
            return scalarBytes == 8 ? bytes(8).getDouble(0) : bytes(4).getFloat(0);
        }
        String word = token();
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw problem("expected a number but found " + Text.quote(word));
        }
    }

    private ByteBuffer bytes(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            raw.put(i, (byte) take());
        }
        return raw;
    }

    /** As it is named, or compressed. */
    static boolean exists(Path file) {
        return Files.exists(onDisk(file));
    }

    void require(boolean holds, String cause) {
        if (!holds) {
            throw problem(cause);
        }
    }
}
