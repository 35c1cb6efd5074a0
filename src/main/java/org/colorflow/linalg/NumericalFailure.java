package org.colorflow.linalg;

/** A computation broke down on numbers that were too large, too small or singular. */
public final class NumericalFailure extends ArithmeticException {
    private static final long serialVersionUID = 1;

    public NumericalFailure(String message) {
        super(message);
    }
}
