package org.colorflow.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colorflow.Digest;

/** The certificates of all of a job's completions, and the seconds spent on finding or loading them. */
public record Certificates(List<Certificate> all, double seconds) {
    public double worst(ToDoubleFunction<Certificate> figure) {
        return all.stream().mapToDouble(figure).max().orElse(0);
    }

    public long reused() {
        return all.stream().filter(Certificate::reused).count();
    }

    /** Identifies the completions, so that saved work is continued only on the same ones. */
    public String digest() {
        Digest digest = new Digest();
        all.forEach(one -> digest.add(one.digest()));
        return digest.hex().substring(0, 16);
    }
}
