package org.colorflow.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;
import org.colorflow.io.TextFiles;
import org.colorflow.testing.Outputs;
import org.junit.jupiter.api.Test;

/** Programs written against a release must compile and link against every later one. A line of the list may be added, and never changed. */
class ReleasedTypesTest {
    static List<String> signatures() {
        Stream<Class<?>> library = new ClassFileImporter()
                .importPackages("org.colorflow.workflow").stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(
                                type.getModifiers() & type.getNestHost().getModifiers()));
        return Stream.concat(library, Stream.of(BadInputException.class, CouldNotFinishException.class))
                .flatMap(type -> Stream.of(
                                Stream.of(type.toGenericString() + " extends " + type.getGenericSuperclass() + " "
                                        + Arrays.toString(type.getGenericInterfaces())),
                                Stream.concat(
                                                Arrays.stream(type.getDeclaredMethods()),
                                                Arrays.stream(type.getDeclaredConstructors()))
                                        .map(Executable::toGenericString),
                                Arrays.stream(type.getDeclaredFields()).map(java.lang.reflect.Field::toGenericString))
                        .flatMap(lines -> lines))
                .filter(line -> line.startsWith("public ") || line.startsWith("protected "))
                .sorted()
                .toList();
    }

    @Test
    void theSignaturesAreThoseThatWereReleased() {
        assertEquals(
                Outputs.text(Path.of("src/test/resources/released-signatures.txt")),
                String.join("\n", signatures()) + "\n");
    }

    @Test
    void thePackageHoldsNothingElse() {
        assertEquals(
                List.of(
                        "Colorflow",
                        "InflowPlanes",
                        "LinearSystem",
                        "Listener",
                        "Outcome",
                        "Starter",
                        "StochasticModel",
                        "package-info"),
                TextFiles.list(Path.of("src/main/java/org/colorflow/workflow")).stream()
                        .map(file -> file.getFileName().toString().replace(".java", ""))
                        .toList());
    }
}
