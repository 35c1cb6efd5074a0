package org.colorflow.io.snapshot;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colorflow.BadInputException;
import org.colorflow.io.array.ArrayFile;
import org.colorflow.io.array.MatFiles;
import org.colorflow.io.array.Npy;
import org.colorflow.io.array.Npz;
import org.colorflow.io.array.NumericArray;
import org.colorflow.linalg.Vectors;
import org.colorflow.snapshots.Volume;

/** A file of named arrays, of which only those that are asked for are read. Its complaints do not name the file. */
interface ArrayStore extends AutoCloseable {
    List<String> names() throws IOException;

    double[] vector(String name) throws IOException;

    Volume volume(String name) throws IOException;

    /** The names of the coordinates along an array's axes, if the file gives them. */
    default List<String> axesOf(String name) {
        return List.of();
    }

    /** Whether arrays are indexed [x, y, z] unless the user says otherwise. */
    default boolean hasUsualOrder() {
        return true;
    }

    @Override
    default void close() {}

    /** By the file's first bytes. A lone .npy array is called by its file's name. */
    static ArrayStore open(Path file) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(16), StandardCharsets.ISO_8859_1);
        }
        if (start.startsWith("\u0089HDF") || start.startsWith("MATLAB 7.3")) {
            return new HdfStore(new HdfFile(file), start.startsWith("MATLAB"));
        }
        if (start.startsWith("PK") || start.startsWith("MATLAB")) {
            return new Archive(file, start.startsWith("PK"));
        }
        if (start.startsWith("\u0093NUMPY")) {
            return new Lone(file);
        }
        throw new BadInputException(
                start.startsWith("CDF")
                        ? "this is classic NetCDF; convert it with nccopy -k nc4"
                        : "it is empty, damaged, or none of .npz, .npy, .mat, HDF5 and NetCDF-4; copy it again, or leave it out");
    }

    static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        Vectors.narrowed(values, floats);
        return floats;
    }

    /** An .npz file, or else a .mat file. */
    record Archive(Path file, boolean zip) implements ArrayStore {
        @Override
        public List<String> names() throws IOException {
            return zip ? Npz.names(file) : MatFiles.names(file);
        }

        @Override
        public double[] vector(String name) {
            return ArrayFile.read(file, name).vector(name);
        }

        @Override
        public Volume volume(String name) throws IOException {
            if (zip) {
                return requireNonNull(
                        Npz.read(file, Set.of(name), Npy::readVolume).get(name));
            }
            NumericArray array = ArrayFile.read(file, name).get(name);
            return Volume.of(floats(array.real()), array.shape(), false);
        }
    }

    record Lone(Path file) implements ArrayStore {
        @Override
        public List<String> names() {
            return List.of("velocity");
        }

        @Override
        public double[] vector(String name) {
            return new ArrayFile(file, Map.of(name, Npy.read(file))).vector(name);
        }

        @Override
        public Volume volume(String name) throws IOException {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                return Npy.readVolume(in, Files.size(file));
            }
        }

        @Override
        public boolean hasUsualOrder() {
            return false;
        }
    }
}
