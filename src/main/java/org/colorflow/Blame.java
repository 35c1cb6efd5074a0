package org.colorflow;

import java.util.function.Supplier;

/** Places a refusal at the setting that caused it, for code that does not know where settings come from. */
public interface Blame {
    /** Names the key and no place. */
    Blame BY_KEY = (key, causeAndRemedy) -> new BadInputException(key + ": " + causeAndRemedy);

    BadInputException problem(String key, String causeAndRemedy);

    /** Places at the key whatever the work refuses. */
    default <T> T blaming(String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw problem(key, String.valueOf(e.getMessage()));
        }
    }
}
