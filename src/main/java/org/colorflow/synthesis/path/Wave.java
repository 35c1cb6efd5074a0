package org.colorflow.synthesis.path;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.SingleKernels;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/**
 * One block's path, with the maps that add it to the coefficients G of 2 Re(G exp(i kz z)). The copy at -kz enters G as its
 * conjugate, with w reversed, so the real part of G takes the sum of the copies and its imaginary part their difference. Unless kz is
 * zero, w comes from continuity: kz w = i ∂v/∂y - kx u.
 */
public abstract class Wave {
    private final Wavenumber k;
    private final BlockPath path;
    private final double followed;

    /** For each copy: the last phase along x that was asked for, with its cosine and sine. */
    private final double[] alongX = {0, 1, 0, 0, 1, 0};

    /** For each copy: the cosine and sine of its whole phase, and its kx. */
    final double[] present = new double[6];

    Wave(Wavenumber k, BlockPath path, double followed) {
        this.k = k;
        this.path = path;
        this.followed = followed;
    }

    /** On a smooth path that starts from these noises, one for each copy; in single precision if there are {@code kernels}. */
    public static Wave of(
            Wavenumber k,
            SmoothProcess process,
            List<Noise> noises,
            Function<Noise, Wander> wander,
            List<Matrix> maps,
            double followed,
            Optional<SingleKernels> kernels) {
        int count = noises.size();
        Matrix toState = process.toState();
        Function<SingleKernels, Wave> single =
                own -> new SingleWave(k, new SinglePath(process, count, wander, own), maps, toState, followed, own);
        Wave wave = kernels.map(single)
                .orElseGet(() -> new DoubleWave(k, new DoublePath(process, count, wander), maps, toState, followed));
        wave.path.restart(noises);
        return wave;
    }

    /** For u, for v, and for what is summed into w: kx u, or w itself. {@code toState} takes the path's states to those of the {@code given} maps. */
    static <T> List<T> maps(Wavenumber k, List<Matrix> given, Matrix toState, Function<Matrix, T> pack) {
        IntFunction<T> map = c -> pack.apply(given.get(c).times(toState));
        T u = map.apply(0);
        return List.of(u, map.apply(1), k.kz() == 0 ? map.apply(2) : u);
    }

    /** Whether a component's map takes the states times kx. */
    final boolean isWeighted(int component) {
        return component == 2 && k.kz() != 0;
    }

    public BlockPath path() {
        return path;
    }

    /** Adds two vectors for each section to each of the sums, and steps the path through the sections' times. */
    void addTo(WaveSums sums, Sections sections) {
        int length = 4 * path.size();
        for (int time = 0, start = 0; time < sections.times(); time++) {
            for (double x : sections.x()) {
                place(0, sections, x);
                place(1, sections, x);
                writeOperands(sums, start);
                start += length;
            }
            if (sections.movesOn()) {
                path.step();
            }
        }
        addProducts(sums, 2 * sections.count());
    }

    /** The same at x = 0, with each copy of each time as a section of its own. {@code kx} gets their wavenumbers along x. */
    void addApart(WaveSums sums, Sections sections, double[] kx) {
        for (int section = 0; section < 2 * sections.times(); section++) {
            int copy = section % 2;
            place(copy, sections, 0);
            Arrays.fill(present, 3 * (1 - copy), 3 * (2 - copy), 0);
            writeOperands(sums, section * 4 * path.size());
            kx[section] = (1 - 2 * copy) * present[3 * copy + 2];
            if (copy == 1 && sections.movesOn()) {
                path.step();
            }
        }
        addProducts(sums, 4 * sections.times());
    }

    /** Two vectors of twice the path's size, as they are and times kx, from the states at their {@link #present} phases. */
    abstract void writeOperands(WaveSums sums, int start);

    abstract void addProducts(WaveSums sums, int vectors);

    private void place(int copy, Sections sections, double x) {
        Wander wander = path.wander(copy);
        double change = wander == null ? 0 : followed * wander.change();
        double phase = sections.phase(k.kx(), change, x);
        int at = 3 * copy;
        if (phase != alongX[at]) {
            SinCos turn = FastMath.sinCos(phase);
            alongX[at] = phase;
            alongX[at + 1] = turn.cos();
            alongX[at + 2] = turn.sin();
        }
        double cos = wander == null ? 1 : wander.cos();
        double sin = wander == null ? 0 : wander.sin();
        present[at] = cos * alongX[at + 1] - sin * alongX[at + 2];
        present[at + 1] = sin * alongX[at + 1] + cos * alongX[at + 2];
        present[at + 2] = k.kx() + change;
    }
}
