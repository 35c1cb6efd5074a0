package org.colorflow.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.colorflow.ensemble.Scheme;
import org.colorflow.inlet.Axis;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFileTest {
    private static final String SOUND = "flow:\n  statistics: data.csv\nmodel:\n  modes: [[2.5, 7]]\n";

    @TempDir
    Path folder;

    private ScenarioFile read(String yaml, String... overrides) {
        Outputs.write(folder.resolve("data.csv"), "");
        return ScenarioFile.read(Outputs.write(folder.resolve("s.yaml"), yaml), List.of(overrides));
    }

    @Test
    void fillsInDefaultsAndStartsPathsAtTheFile() {
        Scenario scenario = read(SOUND).scenario();
        assertEquals(folder.resolve("data.csv"), scenario.flow().statistics());
        assertEquals(20, scenario.ensemble().members());
        assertEquals(Scheme.EULER_MARUYAMA, scenario.ensemble().integrator());
        assertNull(scenario.ensemble().dt());
    }

    @Test
    void takesYamlAsPeopleWriteIt() {
        Scenario scenario = read("\uFEFF---\r\nx-common: &common {seed: &s 9_007_199_254_740_993, duration: 5}\r\n"
                        + SOUND
                        + "  tolerance: 1e-3\n  completions: ~/store\nensemble:\n  <<: *common\n  duration: 1_000\n  members: 1e2\n  leap: No\n  dt: ~\ninflow:\n  seed: *s\n  streamwise: -Z\n")
                .scenario();
        assertEquals(1e-3, scenario.model().tolerance());
        assertEquals(Path.of(System.getenv("HOME"), "store"), scenario.model().completions());
        assertEquals(1000, scenario.ensemble().duration());
        assertEquals(100, scenario.ensemble().members());
        assertFalse(scenario.ensemble().leap());
        assertEquals(9_007_199_254_740_993L, scenario.ensemble().seed());
        assertEquals(9_007_199_254_740_993L, scenario.inflow().seed());
        assertEquals(Axis.MINUS_Z, scenario.inflow().streamwise());
    }

    @Test
    void overridesReplaceAndCreateKeys() {
        Scenario scenario = read(SOUND, "model.modes.energy_fraction=0.5", "inflow.points={ny: 3}", "title=a=b")
                .scenario();
        assertEquals(new ModelSettings.Modes(null, 0.5, null), scenario.model().modes());
        assertEquals(3, scenario.inflow().points().ny());
        assertEquals("a=b", scenario.title());
        Outputs.assertRefused(
                () -> read(SOUND, "ensemble.members=0"), "--set 'ensemble.members=0'", "from 1 to 100000");
        Outputs.assertRefused(() -> read(SOUND, "members"), "dotted.key=value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "  gama: 3"                       | line 5: unknown key 'model.gama'; did you mean 'gamma'?
            "  modes: [[1, 1]]"               | line 5: the key 'modes' is repeated
            "  resolution: 12.5"              | line 5: model.resolution cannot be 12.5; give a whole number
            "  resolution: 100000"            | line 5: model.resolution cannot be 100000; give a value from 4 to 400
            "  gamma: .nan"                   | line 5: model.gamma cannot be '.nan'
            "  filter: best"                  | line 5: model.filter cannot be 'best'; use one of split, paired
            "  match: [uv]"                   | line 5: model.match: include at least one
            "\tgap: 1"                        | line 5: not valid YAML
            "  gap: *nothing"                 | line 5: no anchor 'nothing'
            "ensemble: {duration: -1}"        | line 5: ensemble.duration cannot be -1
            "ensemble: {spin_up: 400}"        | line 5: ensemble.spin_up: it leaves nothing to average
            "system: {file: data.csv}"        | line 5: system: it cannot be given together with flow
            "inflow: {points: {file: gone}}"  | line 5: inflow.points.file: there is no file
            "inflow: {points: {patch: ../x}}" | line 5: inflow.points.patch: not a name that a patch can have
            """)
    void aWrongScenarioIsRefusedAtItsLine(String extra, String message) {
        Outputs.assertRefused(() -> read(SOUND + extra + "\n"), "s.yaml, " + message);
    }

    @Test
    void limitsAreRefusedWithoutBeingExpanded() {
        Outputs.assertRefused(() -> read(SOUND + "title: " + "[".repeat(50_000)), "nested deeper");
        Outputs.assertRefused(() -> read(SOUND + "#".repeat(1_000_001)), "larger than the limit");
        String laughs = IntStream.range(1, 40)
                .mapToObj(n -> "x-" + n + ": &a" + n + " [" + ("*a" + (n - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining());
        Outputs.assertRefused(
                () -> read("x-0: &a0 [1]\n" + laughs + SOUND.replace("[[2.5, 7]]", "*a39")), "list of up to");
    }

    @Test
    void everyKeyOfTheTemplateIsAcceptedOnceUncommented() {
        String template = ScenarioTemplate.yaml(ScenarioTemplate.STARTER, "schema.json", true);
        assertEquals(395, read(template).scenario().flow().reTau());
        String all = template.replaceFirst("(?s)# snapshots:.*", "")
                .replaceAll(
                        "(?m)^( *)# (?!correction|spectrum|rotor|width|hub|radius|outline|stream_from|system|file|reference|statistics|spectra|profiles|wind|standard|speed|height|intensity|scale|sides|columns|depth|thickness|free_stream_velocity|openfoam_case|bulk_velocity|outputs)(\\w+:)",
                        "$1$2");
        assertEquals(0.005, read(all).scenario().ensemble().targetError());
    }

    @Test
    void aRealValidatorAcceptsTheShippedScenariosAndRefusesMistakes() {
        Processes.python(
                        "jsonschema, yaml",
                        "check_schema.py",
                        Outputs.write(folder.resolve("schema.json"), ScenarioSchema.json()),
                        "scenarios")
                .expect(0);
    }
}
