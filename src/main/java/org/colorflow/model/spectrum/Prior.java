package org.colorflow.model.spectrum;

import java.util.List;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.SplineBasis;
import org.colorflow.flow.SplineMode;
import org.colorflow.flow.SplineRows;
import org.colorflow.flow.SplineSpace;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;

/**
 * What a mode's covariance is expected to be before the profiles are matched: that of an eddy-viscosity model, under
 * forcing that puts equal energy into each octave below a local length. docs/profiles.md gives the reasons.
 */
public record Prior(MeanFlow mean, SplineSpace space, PriorConstants constants, Eddies eddies) {

    /** Nearer an axis than this, eddies span it, and an angular wavenumber no longer says how fine they are. */
    private static final double CORE = 0.25;

    /** Of a covariance, which is stored in single precision. */
    private static final double ACCURACY = 1e-7;

    /**
     * One block, in the states that the forcing's spectrum leaves uncoupled.
     *
     * @param amplitudes how strongly each state is forced
     */
    record Block(SplineBasis basis, Matrix generator, double[] amplitudes) {}

    /**
     * One mode's blocks.
     *
     * @param strength the forcing's, at the points of the space's rule
     */
    record Mode(ModeBin bin, List<SplineRows> velocity, double[] strength, List<Block> blocks) {
        /** Each block's covariance, with the forcing scaled by {@code level} at the points of the rule. */
        List<Matrix> covariances(double[] level) {
            SplineSpace space = velocity.get(0).space();
            Matrix forcing = new Matrix(space.size(), space.size());
            double[] weights = Vectors.of(level.length, p -> strength[p] * level[p]);
            velocity.forEach(rows -> rows.addForm(forcing, 0, weights, rows));
            return Lists.map(blocks, block -> {
                Matrix own =
                        block.basis.project(forcing).scaleRows(block.amplitudes).scaleColumns(block.amplitudes);
                return MatrixFunctions.lyapunovNearDiagonal(block.generator, own, ACCURACY);
            });
        }
    }

    public static Prior ofWall(MeanFlow mean, SplineSpace space, PriorConstants constants) {
        return new Prior(mean, space, constants, new WallEddies(constants));
    }

    Mode of(ModeBin bin) {
        Wavenumber k = bin.k();
        SplineMode mode = new SplineMode(space, k);
        double re = mean.reTau();
        double[] weights = space.rule().weights();
        List<Eddies.At> local =
                Lists.of(weights.length, p -> eddies.at(mean, space.rule().points()[p]));
        double[] length = Vectors.of(local, Eddies.At::length);
        Geometry geometry = mean.geometry();
        double[] kz = Vectors.map(space.rule().points(), y -> k.kz() / Math.max(CORE, geometry.breadth(y)));
        double[] size = Vectors.map(kz, across -> Math.hypot(k.kx(), across));
        double[] stretched = Vectors.of(local, at -> k.kx() * at.elongation());
        double[] strength = Vectors.of(weights.length, p -> {
            double dissipation = local.get(p).dissipation();
            double kolmogorov = Math.pow(re * re * re * dissipation, -0.25);
            double damping = Math.exp(-constants.cutoff() * Math.hypot(stretched[p], kz[p]) * kolmogorov);
            return bin.area() * weights[p] * Math.pow(length[p], 3) * dissipation * damping;
        });
        // Its eigenvalues are each field's squared wavenumber, in units of the local length.
        Matrix fineness = new Matrix(space.size(), space.size());
        double[] ofSlope = Vectors.of(weights.length, p -> weights[p] * length[p] * length[p]);
        double[] ofValue = Vectors.of(weights.length, p -> ofSlope[p] * stretched[p] * stretched[p]);
        Lists.concat(mode.slope(), mode.spanwise()).forEach(rows -> rows.addForm(fineness, 0, ofSlope, rows));
        mode.velocity().forEach(rows -> rows.addForm(fineness, 0, ofValue, rows));
        Matrix mass = SplineBasis.mass(space, mode);
        Matrix generator = generator(mode, k, local, size);
        return new Mode(bin, mode.velocity(), strength, Lists.of(mean.geometry().blocks(), block -> {
            SplineBasis whole = SplineBasis.whole(space, k, block, mass);
            HermitianEigen scales = whole.project(fineness).symmetricEigen();
            SplineBasis basis = whole.restrictedTo(scales.vectors());
            double[] amplitudes = Vectors.map(
                    scales.values(),
                    s -> Math.pow(Math.abs(s) / (1 + s), constants.rise() / 2) / Math.pow(1 + s, 0.75));
            return new Block(basis, basis.project(generator), amplitudes);
        }));
    }

    /** The linearized equations with an eddy viscosity and sweeping, as a form in the coefficients; {@code size} is the local |k|. */
    private Matrix generator(SplineMode mode, Wavenumber k, List<Eddies.At> local, double[] size) {
        double[] y = space.rule().points();
        double[] weights = space.rule().weights();
        double[] sweeping = Vectors.of(y.length, p -> -weights[p] * constants.sweeping() * size[p]);
        double[] viscous = Vectors.of(y.length, p -> {
            // Only eddies that are smaller than the wave damp it.
            double fineness =
                    Math.pow(constants.eddySize() * size[p] * local.get(p).size(), 4.0 / 3);
            return -weights[p] * (1 / mean.reTau() + local.get(p).eddyViscosity() / (1 + fineness));
        });
        double[] flux = Vectors.of(y.length, p -> -weights[p] * mean.velocityAt(y[p]));
        List<SplineRows> velocity = mode.velocity();
        List<SplineRows> slope = mode.slope();
        List<SplineRows> spanwise = mode.spanwise();
        Matrix form = new Matrix(space.size(), space.size());
        Stream.of(velocity.get(0).scaled(k.kx()), slope.get(1), spanwise.get(2))
                .forEach(rows -> rows.addForm(form, 0, Vectors.scaled(viscous, 2), rows));
        Stream.of(
                        slope.get(0).plus(k.kx(), velocity.get(1)),
                        spanwise.get(0).plus(-k.kx(), velocity.get(2)),
                        slope.get(2).plus(1, spanwise.get(1)))
                .forEach(rows -> rows.addForm(form, 0, viscous, rows));
        velocity.forEach(rows -> rows.addForm(form, 1, Vectors.scaled(flux, k.kx()), rows));
        velocity.forEach(rows -> rows.addForm(form, 0, sweeping, rows));
        // Lift-up, integrated by parts.
        slope.get(0).addForm(form, 1, flux, velocity.get(1));
        velocity.get(0)
                .addForm(form, 1, flux, slope.get(1).plus(-1, velocity.get(1).scaled(mode.curvature())));
        return form;
    }
}
