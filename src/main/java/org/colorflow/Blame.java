package org.colorflow;

import java.util.function.Supplier;

/** Places a refusal at the setting that caused it, for code that does not know where settings come from. */
public interface Blame {

    BadInputException problem(String key, String causeAndRemedy);

    default void require(boolean holds, String key, String causeAndRemedy) {
        if (!holds) {
            throw problem(key, causeAndRemedy);
        }
    }

    /** Places at the key whatever the work refuses. */
    default <T> T blaming(String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw problem(key, String.valueOf(e.getMessage()));
        }
    }
}
