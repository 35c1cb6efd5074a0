package org.colorflow;

/** The user's input is wrong. The message names the place, the cause and the remedy. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same complaint, led by the file or key that it is about. */
    public BadInputException at(Object place) {
        return new BadInputException(place + ": " + getMessage(), this);
    }
}
