package org.colorflow.scenario;

import java.util.List;
import java.util.Map;
import org.colorflow.BadInputException;
import org.jspecify.annotations.Nullable;

/** A piece of YAML that remembers where it was written. */
sealed interface Node {
    String place();

    /** A null text is YAML's null. */
    record Scalar(String place, @Nullable String text) implements Node {}

    record Sequence(String place, List<Node> items) implements Node {}

    record Mapping(String place, Map<String, Node> entries) implements Node {}

    default BadInputException problem(String causeAndRemedy) {
        return new BadInputException(place() + ": " + causeAndRemedy);
    }
}
