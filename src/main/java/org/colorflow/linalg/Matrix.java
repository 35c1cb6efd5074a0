package org.colorflow.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.hipparchus.complex.Complex;

/**
 * A dense complex matrix in EJML's layout: by rows, real and imaginary parts interleaved. Operations return new
 * matrices; {@link #set} and {@link #data} are for filling one that nobody else holds yet.
 */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] data;

    public Matrix(int rows, int columns) {
        this(rows, columns, new double[2 * rows * columns]);
    }

    public Matrix(int rows, int columns, double[] interleaved) {
        this.rows = rows;
        this.columns = columns;
        this.data = interleaved;
    }

    /** The value of a real matrix at a row and column. */
    public interface Entry {
        double at(int row, int column);
    }

    public static Matrix real(int rows, int columns, Entry entry) {
        return of(rows, columns, entry, (i, j) -> 0);
    }

    public static Matrix of(int rows, int columns, Entry real, Entry imaginary) {
        Matrix result = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(i, j, real.at(i, j), imaginary.at(i, j));
            }
        }
        return result;
    }

    public static Matrix identity(int size) {
        return new Matrix(size, size).plusIdentity(1);
    }

    public static Matrix copyOf(ZMatrixRMaj source) {
        return new Matrix(source.numRows, source.numCols, Arrays.copyOf(source.data, source.getDataLength()));
    }

    public ZMatrixRMaj toEjml() {
        return new ZMatrixRMaj(rows, columns, true, data);
    }

    public static Matrix beside(List<Matrix> parts) {
        return assemble(parts, false, true);
    }

    public static Matrix stack(List<Matrix> parts) {
        return assemble(parts, true, false);
    }

    public static Matrix blockDiagonal(List<Matrix> parts) {
        return assemble(parts, true, true);
    }

    private static Matrix assemble(List<Matrix> parts, boolean down, boolean across) {
        Matrix result = new Matrix(
                down ? parts.stream().mapToInt(Matrix::rows).sum() : parts.get(0).rows,
                across ? parts.stream().mapToInt(Matrix::columns).sum() : parts.get(0).columns);
        int top = 0;
        int left = 0;
        for (Matrix part : parts) {
            for (int i = 0; i < part.rows; i++) {
                System.arraycopy(part.data, part.at(i, 0), result.data, result.at(top + i, left), 2 * part.columns);
            }
            top += down ? part.rows : 0;
            left += across ? part.columns : 0;
        }
        return result;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double[] data() {
        return data;
    }

    private int at(int row, int column) {
        return 2 * (row * columns + column);
    }

    public double re(int row, int column) {
        return data[at(row, column)];
    }

    public double im(int row, int column) {
        return data[at(row, column) + 1];
    }

    public double abs(int row, int column) {
        return Math.sqrt(re(row, column) * re(row, column) + im(row, column) * im(row, column));
    }

    public void set(int row, int column, double re, double im) {
        data[at(row, column)] = re;
        data[at(row, column) + 1] = im;
    }

    /** Rounded to what single precision holds. */
    public Matrix inSinglePrecision() {
        return new Matrix(rows, columns, Vectors.map(data, value -> (float) value));
    }

    public Matrix copy() {
        return new Matrix(rows, columns, data.clone());
    }

    public Matrix times(Matrix right) {
        return multiply(false, right, false);
    }

    /** This times the conjugate transpose of {@code right}. */
    public Matrix timesAdjoint(Matrix right) {
        return multiply(false, right, true);
    }

    /** The conjugate transpose of this, times {@code right}. */
    public Matrix adjointTimes(Matrix right) {
        return multiply(true, right, false);
    }

    /** Overwrites this with F F*, for a loop in which new matrices would cost as much as the products. */
    public void setToSquareOf(Matrix factor) {
        if (rows != factor.rows || columns != rows) {
            throw new IllegalArgumentException(this + " cannot hold the square of " + factor);
        }
        Backend.kernels().multiply(factor, false, factor, true, this);
    }

    /** This times {@code middle} times this one's conjugate transpose. */
    public Matrix sandwich(Matrix middle) {
        return times(middle).timesAdjoint(this);
    }

    private Matrix multiply(boolean adjoint, Matrix right, boolean rightAdjoint) {
        int inner = adjoint ? rows : columns;
        if (inner != (rightAdjoint ? right.columns : right.rows)) {
            throw new IllegalArgumentException("cannot multiply " + this + " and " + right);
        }
        Matrix product = new Matrix(adjoint ? columns : rows, rightAdjoint ? right.rows : right.columns);
        if (inner > 0 && product.data.length > 0) {
            Backend.kernels().multiply(this, adjoint, right, rightAdjoint, product);
        }
        return product;
    }

    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    public Matrix plus(double factor, Matrix other) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException("cannot add " + this + " and " + other);
        }
        Matrix result = copy();
        Vectors.addTo(result.data, factor, other.data);
        return result;
    }

    public Matrix plusIdentity(double factor) {
        return plusIdentity(factor, 0);
    }

    public Matrix plusIdentity(double re, double im) {
        Matrix result = copy();
        for (int i = 0; i < rows; i++) {
            result.set(i, i, re(i, i) + re, im(i, i) + im);
        }
        return result;
    }

    public Matrix scale(double factor) {
        Matrix result = new Matrix(rows, columns);
        Vectors.addTo(result.data, factor, data);
        return result;
    }

    public Matrix scale(double re, double im) {
        Matrix result = new Matrix(rows, columns);
        for (int i = 0; i < data.length; i += 2) {
            result.data[i] = re * data[i] - im * data[i + 1];
            result.data[i + 1] = re * data[i + 1] + im * data[i];
        }
        return result;
    }

    public Matrix scaleRows(double[] factors) {
        Matrix result = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int k = at(i, 0); k < at(i + 1, 0); k++) {
                result.data[k] = factors[i] * data[k];
            }
        }
        return result;
    }

    public Matrix scaleColumns(double[] factors) {
        Matrix result = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(i, j, factors[j] * re(i, j), factors[j] * im(i, j));
            }
        }
        return result;
    }

    public Matrix adjoint() {
        Matrix result = new Matrix(/* rows= */ columns, /* columns= */ rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(j, i, re(i, j), -im(i, j));
            }
        }
        return result;
    }

    /** Half the sum of this and its conjugate transpose. */
    public Matrix hermitianPart() {
        Matrix result = new Matrix(rows, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j <= i; j++) {
                double re = (re(i, j) + re(j, i)) / 2;
                double im = (im(i, j) - im(j, i)) / 2;
                result.set(j, i, re, -im);
                result.set(i, j, re, im);
            }
        }
        return result;
    }

    public Matrix realPart() {
        return real(rows, columns, this::re);
    }

    public Matrix selectRows(int... indices) {
        Matrix result = new Matrix(indices.length, columns);
        for (int i = 0; i < indices.length; i++) {
            System.arraycopy(data, at(indices[i], 0), result.data, result.at(i, 0), 2 * columns);
        }
        return result;
    }

    public Matrix selectColumns(int... indices) {
        Matrix result = new Matrix(rows, indices.length);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < indices.length; j++) {
                result.set(i, j, re(i, indices[j]), im(i, indices[j]));
            }
        }
        return result;
    }

    /** The real part of the diagonal. */
    public double[] diagonal() {
        return Vectors.of(rows, i -> re(i, i));
    }

    /** The real part of the trace. */
    public double trace() {
        return Vectors.sum(diagonal());
    }

    /** Re trace(this* other). */
    public double inner(Matrix other) {
        return Vectors.dot(data, other.data);
    }

    /** The real part of entry (row, otherRow) of this times the conjugate transpose of {@code other}. */
    public double rowProductRe(int row, Matrix other, int otherRow) {
        return Vectors.dot(data, at(row, 0), other.data, other.at(otherRow, 0), 2 * columns);
    }

    /** The imaginary part of the same. */
    public double rowProductIm(int row, Matrix other, int otherRow) {
        double sum = 0;
        for (int j = 0; j < columns; j++) {
            sum += im(row, j) * other.re(otherRow, j) - re(row, j) * other.im(otherRow, j);
        }
        return sum;
    }

    /** The Frobenius norm. */
    public double norm() {
        return Math.sqrt(inner(this));
    }

    public boolean isReal() {
        for (int i = 1; i < data.length; i += 2) {
            if (data[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /** The lower Cholesky factor of this Hermitian matrix, if it is positive definite. */
    public Optional<Cholesky> cholesky() {
        Matrix factor = copy();
        if (rows > 0 && !Backend.kernels().cholesky(factor)) {
            return Optional.empty();
        }
        for (int i = 0; i < rows; i++) {
            if (!(factor.re(i, i) > 0 && factor.re(i, i) < Double.POSITIVE_INFINITY)) {
                return Optional.empty();
            }
            Arrays.fill(factor.data, at(i, i) + 1, at(i + 1, 0), 0);
        }
        return Optional.of(new Cholesky(factor));
    }

    /** The solution X of (this) X = {@code right}. */
    public Matrix solve(Matrix right) {
        return right.data.length == 0 ? right : Backend.kernels().solve(this, right);
    }

    public HermitianEigen hermitianEigen() {
        return rows == 0
                ? new HermitianEigen(new double[0], this)
                : Backend.kernels().hermitianEigen(this);
    }

    /** The same, and quicker if this happens to be real; its eigenvectors may then have other phases. */
    public HermitianEigen symmetricEigen() {
        return rows > 0 && isReal() ? Backend.kernels().symmetricEigen(this) : hermitianEigen();
    }

    /** The eigenvalues of this Hermitian matrix, ascending. */
    public double[] hermitianEigenvalues() {
        return rows == 0 ? new double[0] : Backend.kernels().hermitianEigenvalues(this);
    }

    /** The eigenvalues, the least damped first. */
    public List<Complex> eigenvalues() {
        return Backend.kernels().eigenvalues(this).stream()
                .sorted(Comparator.comparingDouble(value -> -value.getReal()))
                .toList();
    }

    @Override
    public String toString() {
        return rows + " x " + columns;
    }
}
