package org.colorflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.colorflow.flow.Atmosphere;
import org.colorflow.flow.Channel;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Target;
import org.colorflow.inlet.Terms;
import org.colorflow.io.array.SpectraFile;
import org.colorflow.io.table.MoserSpectra;
import org.colorflow.job.Kinds;
import org.colorflow.kind.InletKind;
import org.colorflow.report.SeriesFigures;
import org.colorflow.snapshots.ChannelStatistics;
import org.colorflow.statistics.SpectraEstimate;
import org.colorflow.synthesis.Joining;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "linalg",
            "completion",
            "dynamics",
            "ensemble",
            "flow",
            "inlet",
            "statistics",
            "snapshots",
            "model",
            "analysis",
            "synthesis",
            "shaping",
            "io",
            "store",
            "solving",
            "scenario",
            "setup",
            "report",
            "kind",
            "released",
            "job",
            "workflow",
            "spark",
            "cli");
    private static final String KINDS = "org.colorflow.kind.";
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
                // That package is compiled only with its profile.
                .allowEmptyShould(layers.equals(List.of("spark")))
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
        forbid(List.of("kind.duct.flow", "kind.duct.section"), "java.nio.file..", "org.colorflow.scenario..");
    }

    @Test
    void readersFitNothingAndReportsReadNoScenario() {
        forbid(List.of("io"), packages(List.of("completion", "analysis")));
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("..io..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(SpectraEstimate.class)
                .check(CLASSES);
        forbid(List.of("report"), packages(List.of("store", "solving", "scenario", "setup")));
        forbid(List.of("analysis", "synthesis", "model", "statistics"), "com.fasterxml..");
    }

    /** Elsewhere only the readers of formats that are a channel's by definition, and the choice of geometry, may name it. */
    @Test
    void onlyTheGeometryKnowsThatThereAreTwoWalls() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("..flow..")
                .and()
                .doNotBelongToAnyOf(MoserSpectra.class, SpectraFile.class, ChannelStatistics.class)
                .and()
                .haveNameNotMatching(".*MeasuredInputs")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Channel.class)
                .check(CLASSES);
    }

    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        try (Stream<Path> folders = Files.walk(Path.of("src/main/java/org/colorflow"))) {
            assertEquals(
                    List.of(),
                    folders.filter(Files::isDirectory)
                            .filter(folder -> !Files.exists(folder.resolve("package-info.java")))
                            .toList());
        }
    }

    @Test
    void onlyLinalgTouchesNativeCode() {
        forbid(LAYERS.subList(1, LAYERS.size()), "org.bytedeco..", "jdk.incubator..");
    }

    @Test
    void theShellsKnowNothingOfNumerics() {
        forbid(List.of("spark", "cli"), packages(LAYERS.subList(0, LAYERS.indexOf("job"))));
        forbid(LAYERS.subList(0, LAYERS.indexOf("spark")), "org.apache.spark..", "picocli..", "me.tongfei..");
    }

    @Test
    void onlyTheFlowAndTheInletAskWhatKindAGeometryIs() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("org.colorflow.flow", "org.colorflow.inlet")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "tests the kind of a geometry",
                        access -> access.getTargetOwner().isAssignableTo(Geometry.class)
                                ? Set.of("kind", "isRound", "isBounded").contains(access.getName())
                                : access.getTargetOwner().isEquivalentTo(GeometryKind.class)
                                        && access.getName().matches("[A-Z_]+|ordinal")
                                        && !access.getOriginOwner()
                                                .getPackageName()
                                                .startsWith(KINDS)))
                .check(CLASSES);
    }

    /** Only the list of kinds, and the migration of older series, may depend on one from outside it. */
    @Test
    void nothingOutsideAKindOfInletDependsOnIt() {
        List<String> kinds = CLASSES.getPackage("org.colorflow.kind").getSubpackages().stream()
                .map(JavaPackage::getName)
                .toList();
        assertTrue(kinds.size() >= 3, kinds.toString());
        for (String kind : kinds) {
            ArchRuleDefinition.noClasses()
                    .that()
                    .resideOutsideOfPackages(kind + "..", "..released..")
                    .and()
                    .doNotBelongToAnyOf(Kinds.class)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(kind + "..")
                    .check(CLASSES);
        }
    }

    /** A kind's geometry and its keys lie in earlier packages, but only that kind may use them. The table of geometries gives them out. */
    @Test
    void onlyAKindReadsItsOwnGeometryAndKeys() {
        Map<String, String> owners = Map.of(
                "Atmosphere\\..*|GeometryKind\\.ATMOSPHERE|WindSettings.*|FlowSettings\\.wind",
                "wind",
                "FlowSettings\\.(intensity|lengthScale|intensityAt)",
                "stream",
                "GeometryKind\\.DUCT|InflowSettings\\.outline",
                "duct");
        owners.forEach((members, kind) -> ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages(KINDS + kind + "..", "..scenario..")
                .and()
                .doNotBelongToAnyOf(GeometryKind.class, Atmosphere.class, Terms.class)
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "belongs to a " + kind,
                        access -> (access.getTargetOwner().getSimpleName() + "." + access.getName()).matches(members)))
                .check(CLASSES));
    }

    /** A flag, a constant or a value that may be absent would let a caller ask which kind it has, under any name. */
    @Test
    void whatAKindGivesCannotBeBranchedOn() {
        for (Class<?> face : List.of(
                InletKind.class,
                Target.class,
                Joining.class,
                SeriesFigures.class,
                Atmosphere.class,
                GeometryKind.class)) {
            for (Method method : face.getDeclaredMethods()) {
                Class<?> answer = method.getReturnType();
                boolean question = answer == boolean.class
                        || answer == Optional.class
                        || method.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)
                        || (answer.isEnum() && face.isInterface());
                assertFalse(question && method.getParameterCount() == 0, method.toString());
            }
        }
    }

    @Test
    void synthesisKnowsNoModelAndTheStoreSolvesNothing() {
        forbid(List.of("synthesis"), packages(List.of("model", "completion", "dynamics")));
        forbid(List.of("store"), packages(List.of("completion")));
    }

    @Test
    void onlyResumingCallsOnEarlierReleases() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("..released..")
                .and()
                .haveNameNotMatching(".*KeptSeries")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..released..")
                .check(CLASSES);
    }

    @Test
    void noPackageIsAHall() {
        Map<String, Long> sizes = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(type -> type.getPackageName(), Collectors.counting()));
        sizes.forEach((name, size) -> assertTrue(size <= 26, name + " has " + size + " files"));
    }
}
