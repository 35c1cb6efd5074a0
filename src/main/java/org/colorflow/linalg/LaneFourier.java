package org.colorflow.linalg;

/** Sums Fourier series of a length that is a power of two, many at once. Each series has a lane of every row, so the loops vectorize. */
public final class LaneFourier {
    private final float[] cos;
    private final float[] sin;

    public LaneFourier(int length) {
        cos = new float[length / 2];
        sin = new float[length / 2];
        for (int n = 0; n < length / 2; n++) {
            cos[n] = (float) StrictMath.cos(2 * Math.PI * n / length);
            sin[n] = (float) StrictMath.sin(2 * Math.PI * n / length);
        }
    }

    /** The row in which {@link #sum} expects the coefficient of exp(2πi · wave · n / length). */
    public int rowOf(int wave) {
        return Integer.reverse(wave) >>> Integer.numberOfLeadingZeros(2 * cos.length - 1);
    }

    /** Replaces the coefficients by the series' values at each n in turn. */
    public void sum(float[][] re, float[][] im) {
        for (int half = 1; half < re.length; half *= 2) {
            for (int start = 0; start < re.length; start += 2 * half) {
                for (int n = 0; n < half; n++) {
                    int turn = n * (cos.length / half);
                    int low = start + n;
                    int high = low + half;
                    butterfly(re[low], im[low], re[high], im[high], cos[turn], sin[turn]);
                }
            }
        }
    }

    private static void butterfly(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float cos, float sin) {
        for (int lane = 0; lane < aRe.length; lane++) {
            float re = cos * bRe[lane] - sin * bIm[lane];
            float im = sin * bRe[lane] + cos * bIm[lane];
            float firstRe = aRe[lane];
            float firstIm = aIm[lane];
            aRe[lane] = firstRe + re;
            aIm[lane] = firstIm + im;
            bRe[lane] = firstRe - re;
            bIm[lane] = firstIm - im;
        }
    }
}
