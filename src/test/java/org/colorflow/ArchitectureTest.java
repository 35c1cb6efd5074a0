package org.colorflow;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "linalg",
            "completion",
            "dynamics",
            "ensemble",
            "channel",
            "synthesis",
            "io",
            "scenario",
            "report",
            "workflow",
            "spark",
            "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.colorflow." + layer + "..").toArray(String[]::new);
    }

    private static void forbid(List<String> layers, String... targets) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(packages(layers))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(targets)
                .check(CLASSES);
    }

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            forbid(List.of(LAYERS.get(layer)), packages(LAYERS.subList(layer + 1, LAYERS.size())));
        }
    }

    @Test
    void theNumericsKnowNothingOfFiles() {
        forbid(LAYERS.subList(0, LAYERS.indexOf("io")), "java.nio.file..");
    }

    @Test
    void onlyLinalgTouchesNativeCode() {
        forbid(LAYERS.subList(1, LAYERS.size()), "org.bytedeco..", "jdk.incubator..");
    }

    @Test
    void theShellsKnowNothingOfNumerics() {
        forbid(List.of("spark", "cli"), packages(LAYERS.subList(0, LAYERS.indexOf("workflow"))));
        forbid(LAYERS.subList(0, LAYERS.indexOf("spark")), "org.apache.spark..", "picocli..", "me.tongfei..");
    }
}
