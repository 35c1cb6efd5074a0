package org.colorflow.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.colorflow.CouldNotFinishException;

/** The process's real output, as a stream of planes needs it: unbuffered, with its failures told apart, and not holding up a stop. */
final class StandardOutput extends OutputStream {
    private final FileOutputStream file;
    private volatile boolean stopped;
    private volatile boolean writing;

    /**
     * Java itself prints to descriptor 1, and would spoil a stream. So the launcher points that at standard error, and names in
     * colorflow.output the descriptor to which it has moved the real output.
     */
    static StandardOutput ofThisProcess() {
        Integer moved = Integer.getInteger("colorflow.output");
        if (moved == null) {
            return new StandardOutput(FileDescriptor.out);
        }
        try {
            Constructor<FileDescriptor> numbered = FileDescriptor.class.getDeclaredConstructor(int.class);
            numbered.setAccessible(true);
            return new StandardOutput(numbered.newInstance(moved));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("every JDK from 17 to 25 has this constructor", e);
        }
    }

    private StandardOutput(FileDescriptor descriptor) {
        file = new FileOutputStream(descriptor);
    }

    /** For words, whose loss is no failure. */
    PrintStream text() {
        return new PrintStream(file, true, Charset.defaultCharset());
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    /** An IOException means that the reader has gone, which is how an endless stream ends. */
    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        writing = true;
        try {
            ByteBuffer rest = ByteBuffer.wrap(bytes, from, count);
            while (rest.hasRemaining() && !stopped) {
                file.getChannel().write(rest);
            }
        } catch (IOException e) {
            if (!stopped && hasAPosition()) {
                String cause = "standard output could not be written (" + e.getMessage()
                        + "); free some space, or send it elsewhere";
                throw new CouldNotFinishException(cause, e);
            }
            throw e;
        } finally {
            writing = false;
        }
    }

    /** A file has one, and a pipe or a socket has not. The text of a failure would depend on the language. */
    private boolean hasAPosition() {
        try {
            return file.getChannel().position() >= 0;
        } catch (IOException notSeekable) {
            return false;
        }
    }

    /** From any thread. Closing the channel frees a write that its reader has left blocked. */
    void stop() {
        stopped = true;
        try {
            if (writing) {
                file.getChannel().close();
            }
        } catch (IOException alreadyBroken) {
            // Then nothing is blocked.
        }
    }
}
