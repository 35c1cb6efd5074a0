package org.colorflow.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.Content;
import org.colorflow.io.array.Npz;
import org.colorflow.io.array.NumericArray;
import org.colorflow.io.array.ReferenceFile;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.snapshots.ChannelStatistics;
import org.colorflow.snapshots.ModeSums;
import org.colorflow.snapshots.SpectraSums;
import org.colorflow.snapshots.Walls;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.Stress;

/** Writes what snapshots gave: spectra, profiles, reference modes, a scenario that runs on them, and a page. */
public final class SnapshotReport {
    /** A completion follows its data's noise, and above this it is mostly noise. */
    private static final double TOLERABLE_ERROR = 0.1;

    /** Above this, the scenario takes the profiles alone. */
    private static final double USELESS_ERROR = 0.3;

    private final ChannelStatistics channel;
    private final boolean fromLes;
    private final Map<Stress, Double> errors = new EnumMap<>(Stress.class);
    private final Map<String, ModeReference> references = new LinkedHashMap<>();
    private final Results results = new Results();

    /** With {@code fromLes}, the snapshots are of a solver whose fields are divergence-free only on its own stencil. */
    public SnapshotReport(ChannelStatistics channel, boolean fromLes) {
        this.channel = channel;
        this.fromLes = fromLes;
        Stress.reported().forEach(stress -> errors.put(stress, channel.relativeError(stress)));
        for (ModeSums mode : channel.sums().modes()) {
            references.put("mode_" + mode.row() + "_" + mode.column() + ".npz", channel.reference(mode));
        }
    }

    private int count() {
        return channel.sums().spectra().count();
    }

    /** That of the worst variance, and never less than independent Gaussian snapshots would give, since a few understate their own scatter. */
    private double error() {
        double[] ofVariances = Vectors.of(
                Lists.filter(errors.entrySet(), entry -> entry.getKey().isVariance()), Map.Entry::getValue);
        return Math.max(0.5 / Math.sqrt(count()), Vectors.max(ofVariances));
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (error() > TOLERABLE_ERROR && (!fromLes || error() > USELESS_ERROR)) {
            long needed = (long) Math.ceil(count() * Math.pow(error() / TOLERABLE_ERROR, 2) - 1e-9);
            warnings.add((count() == 1 ? "one snapshot is" : count() + " snapshots are")
                    + " too few for a completion of their spectra to mean much: each value has a sampling error of about "
                    + Text.percent(error()) + ", and it takes about "
                    + needed + " to bring that to "
                    + Text.percent(TOLERABLE_ERROR)
                    + (error() > USELESS_ERROR
                            ? ". The scenario therefore takes only the profiles and the one-dimensional spectra, which are far better known"
                            : ""));
        }
        references.forEach((name, mode) -> {
            if (mode.lag().length == 1) {
                String cause = channel.interval() > 0
                        ? "the snapshots are too far apart for that mode"
                        : "the snapshots' times are unknown or uneven; if they are even, set snapshots.interval";
                warnings.add(name + " has no correlations in time: " + cause);
            }
        });
        return warnings;
    }

    /** Returns the lines for the terminal. */
    public List<String> write(Path out, JobFacts job) {
        Walls walls = channel.sums().walls();
        double[] y = channel.y();
        double[] kx = channel.sums().wavenumbers(0);
        double[] kz = channel.sums().wavenumbers(1);
        SpectraSums sums = channel.sums().spectra();
        Map<String, NumericArray> arrays = new TreeMap<>();
        arrays.put("kx", NumericArray.of(kx));
        arrays.put("kz", NumericArray.of(kz));
        arrays.put("y", NumericArray.of(y));
        arrays.put("re_tau", NumericArray.scalar(channel.reTau()));
        arrays.put("half_height", NumericArray.scalar(walls.halfHeight()));
        arrays.put("friction_velocity", NumericArray.scalar(channel.frictionVelocity()));
        arrays.put("centre", NumericArray.scalar(walls.centre()));
        for (Stress stress : Stress.values()) {
            double[] imaginary = sums.imaginaryPart(stress, channel.stressUnit());
            arrays.put(stress.label(), new NumericArray(sums.shape(), channel.spectrum(stress), imaginary));
        }
        double[] yPlus = Vectors.map(y, at -> (1 + at) * channel.reTau());
        Csv profiles = new Csv(y.length + 1).numbers("y", fromWall(-1, y));
        profiles.numbers("y_plus", fromWall(0, yPlus)).numbers("U", fromWall(0, channel.velocity()));
        Figure stresses = new Figure("Stresses", "y⁺", "in friction units").logX();
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure("Mean velocity", "y⁺", "U").logX().line("U", 0, yPlus, channel.velocity()), stresses));
        ObjectNode summary = results.summary.put("re_tau", channel.reTau()).putObject("snapshots");
        summary.put("count", count()).put("friction_velocity", channel.frictionVelocity());
        summary.put("half_height", walls.halfHeight()).put("centre", walls.centre());
        summary.put("viscosity", channel.viscosity());
        ObjectNode errorNode = summary.putObject("sampling_error");
        for (Stress stress : Stress.reported()) {
            double[] spectrum = requireNonNull(arrays.get(stress.label())).real();
            arrays.put(stress.label() + "_se", new NumericArray(sums.shape(), channel.standardError(stress), null));
            profiles.numbers(stress.label(), fromWall(0, channel.total(spectrum)));
            stresses.line(stress.label(), stress.index(), yPlus, channel.total(spectrum));
            errorNode.put(stress.label(), errors.get(stress));
            double[] byMode = channel.byMode(spectrum);
            Figure figure =
                    new Figure("Premultiplied spectrum of " + stress.label() + ", over all heights", "kx h", "kz h");
            figures.add(figure.logX().logY().map(kx, kz, (i, j) -> i * j * byMode[i * kz.length + j]));
        }
        results.add("spectra.npz", Npz.content(arrays));
        results.add("profiles.csv", profiles);
        references.forEach((name, mode) -> results.add(name, ReferenceFile.content(mode)));
        results.add("scenario.yaml", Content.text(scenario()));
        String paragraph =
                "Both walls and both signs of kz are averaged. spectra.npz has each value's standard error, from up to 16 batches of successive snapshots.";
        results.sections.add(Section.of("Statistics", paragraph, figures));
        results.remarks.add("Re_tau = " + Text.number(channel.reTau()) + ", with friction velocity "
                + Text.number(channel.frictionVelocity()) + " and walls at y = "
                + Text.number(Math.rint(1e9 * (walls.centre() / walls.halfHeight() - 1)) / 1e9 * walls.halfHeight())
                + " and " + Text.number(walls.centre() + walls.halfHeight())
                + (walls.onGrid() ? ", on the grid." : ", beyond the grid's first and last points."));
        results.remarks.add("The box is " + Text.number(2 * Math.PI / kx[1]) + " by " + Text.number(2 * Math.PI / kz[1])
                + " half-heights. Next: colorflow run " + out.resolve("scenario.yaml"));
        List<String> row =
                Lists.concat(List.of("Sampling error of a typical value"), Lists.map(errors.values(), Text::percent));
        List<List<String>> table = List.of(List.of("", "uu", "vv", "ww", "uv"), row);
        return results.write(out, job, results.plainLead("Reduced " + job.description(), table), null);
    }

    private static double[] fromWall(double atWall, double[] values) {
        return Vectors.of(values.length + 1, i -> i == 0 ? atWall : values[i - 1]);
    }

    private String scenario() {
        String title = "title: My channel at Re_tau = " + Text.number(channel.reTau()) + "\n";
        if (fromLes || error() > USELESS_ERROR) {
            return "# The modes are completed together from the profiles, and inflow is given the one-dimensional spectra too.\n"
                    + title + "flow:\n  profiles: profiles.csv\n  spectra: spectra.npz\n  resolved: " + fromLes
                    + " # true for an LES on the mesh that will get the inflow\ninflow: # the snapshots' own units\n  half_height: "
                    + Text.number(channel.sums().walls().halfHeight(), 8) + "\n  friction_velocity: "
                    + Text.number(channel.frictionVelocity(), 8) + "\n";
        }
        Optional<Map.Entry<String, ModeReference>> first =
                references.entrySet().stream().findFirst();
        Wavenumber k = first.map(entry -> entry.getValue().k()).orElseGet(channel::strongest);
        return title + "flow:\n  mean_velocity: profiles.csv\n  statistics: spectra.npz\n"
                + first.map(entry -> "  reference: " + entry.getKey() + "\n").orElse("")
                + "  # resolved: true # for an LES: inflow then has its one-dimensional spectra, in seconds\nmodel:\n  # For the whole flow, and for inflow, write {energy_fraction: 0.99}.\n  modes: [["
                + Text.number(k.kx(), 6) + ", " + Text.number(k.kz(), 6) + "]]\n  tolerance: "
                + Text.number(Math.max(1e-3, error() / 10), 1) + " # a tenth of the sampling error\n";
    }
}
