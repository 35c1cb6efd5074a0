package org.colorflow.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** What goes into a file. */
public interface Content {
    void writeTo(OutputStream out) throws IOException;

    static Content text(String text) {
        return out -> out.write(text.getBytes(UTF_8));
    }
}
