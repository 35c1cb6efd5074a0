package org.colorflow.tools;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.kind.duct.flow.DuctConstants;
import org.colorflow.kind.duct.flow.DuctFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.testing.PublishedDuct;

/** Fits the constants of a duct's mean and stresses to three published ducts, and scores them on a fourth as well. */
public final class FitDucts {
    private static final Map<String, Double> FIRST_GUESS = Map.of(
            "duct.drive", 40.0,
            "duct.stream_plus", 25.0,
            "duct.mixing", 0.5,
            "duct.still_friction", 0.75,
            "duct.corner_plus", 40.0,
            "duct.corner_power", 1.5,
            "duct.open_power", 0.3);

    /** Each constant in turn is multiplied or divided by the first of these while that helps, and then by the next. */
    private static final double[] FACTORS = {1.4, 1.15};

    private FitDucts() {}

    /** The argument is the folder of the ducts. It prints duct.properties, and then the table of docs/ducts.md. */
    public static void main(String[] args) {
        List<PublishedDuct> ducts = PublishedDuct.FITTED.stream()
                .map(name -> PublishedDuct.read(Path.of(args[0]), name))
                .toList();
        List<Function<DuctConstants, DuctFlow>> solvers =
                ducts.stream().map(PublishedDuct::solver).toList();
        ToDoubleFunction<Map<String, Double>> cost =
                values -> Workers.allCores()
                        .map(
                                ducts.size(),
                                n -> cost(ducts.get(n), solvers.get(n).apply(DuctConstants.of(values))))
                        .stream()
                        .mapToDouble(each -> each)
                        .sum();
        Map<String, Double> best = new TreeMap<>(FIRST_GUESS);
        double least = cost.applyAsDouble(best);
        for (double factor : FACTORS) {
            for (double before = Double.POSITIVE_INFINITY; least < 0.995 * before; ) {
                before = least;
                for (String name : List.copyOf(best.keySet())) {
                    for (double step : new double[] {factor, 1 / factor}) {
                        Map<String, Double> trial = new TreeMap<>(best);
                        trial.put(name, Double.parseDouble(Text.number(step * best.get(name), 2)));
                        double found = cost.applyAsDouble(trial);
                        if (found < least) {
                            least = found;
                            best = trial;
                            break;
                        }
                    }
                }
            }
        }
        System.out.println(
                "# The components of DuctConstants, from tools/fit-ducts. They are fitted to the ducts of Vinuesa and others (2014, 2018).");
        best.forEach((name, value) -> System.out.println(name + "=" + Text.number(value)));
        for (String name : Stream.concat(PublishedDuct.FITTED.stream(), Stream.of(PublishedDuct.LEFT_OUT))
                .toList()) {
            PublishedDuct duct = PublishedDuct.read(Path.of(args[0]), name);
            DuctFlow flow = duct.solver().apply(DuctConstants.of(best));
            System.out.println(
                    "| " + name + " | " + duct.errorsOf(flow, true) + " | by points: " + duct.errorsOf(flow, false));
        }
    }

    /** Each error counts against what is good enough for it, both by area and, since walls matter downstream, by points. */
    private static double cost(PublishedDuct duct, DuctFlow flow) {
        return Stream.of(true, false)
                .map(byArea -> duct.errorsOf(flow, byArea))
                .mapToDouble(errors -> 3 * Math.pow(errors.speed() / 0.02, 2)
                        + Math.pow(Vectors.norm(errors.variances()) / 0.12, 2)
                        + Math.pow(Math.log(errors.strength()) / Math.log(1.5), 2))
                .sum();
    }
}
