package org.colorflow;

/** The input was sound but the job could not end: a full disk, a stop signal, a solver that stalled. */
public final class CouldNotFinishException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CouldNotFinishException(String message) {
        super(message);
    }

    public CouldNotFinishException(String message, Throwable cause) {
        super(message, cause);
    }
}
