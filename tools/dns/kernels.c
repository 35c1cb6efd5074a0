/* The hot loops of solver.py: the dealiased product u x omega, and banded implicit solves. */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <string.h>

typedef float complex Mode;

enum { U, V, W, OMEGA_X, OMEGA_Y, OMEGA_Z, FIELDS };

/* One plane's modes, kx varying fastest, and the finer grid of points on which products have no aliases. */
static int count_x, count_z, modes, points, row_length;
static const float *kx, *kz, *inverse_k2;
static Mode *spectral[FIELDS], *padded, *work;
static float *physical[FIELDS];
static fftwf_plan inverse_z, inverse_x, forward_x, forward_z;

static inline Mode times_i(Mode value) { return CMPLXF(-cimagf(value), crealf(value)); }

static inline int padded_row(int j) { return j <= count_z / 2 ? j : points - count_z + j; }

void setup(int kx_count, int kz_count, int point_count, const float *all_kx, const float *all_kz,
           const float *all_inverse_k2) {
  count_x = kx_count;
  count_z = kz_count;
  modes = count_x * count_z;
  points = point_count;
  row_length = (points / 2 + 4) / 4 * 4;
  kx = all_kx;
  kz = all_kz;
  inverse_k2 = all_inverse_k2;
  padded = fftwf_alloc_complex(points * row_length);
  work = fftwf_alloc_complex(points * row_length);
  for (int field = 0; field < FIELDS; field++) {
    physical[field] = fftwf_alloc_real(points * points);
    spectral[field] = fftwf_alloc_complex(modes);
  }
  inverse_z = fftwf_plan_many_dft(1, &points, count_x, padded, 0, row_length, 1, work, 0, row_length, 1, FFTW_BACKWARD,
                                  FFTW_MEASURE);
  inverse_x =
      fftwf_plan_many_dft_c2r(1, &points, points, work, 0, 1, row_length, physical[U], 0, 1, points, FFTW_MEASURE);
  forward_x =
      fftwf_plan_many_dft_r2c(1, &points, points, physical[U], 0, 1, points, work, 0, 1, row_length, FFTW_MEASURE);
  forward_z = fftwf_plan_many_dft(1, &points, count_x, work, 0, row_length, 1, work, 0, row_length, 1, FFTW_FORWARD,
                                  FFTW_MEASURE);
  memset(padded, 0, sizeof(Mode) * points * row_length);
}

static void to_physical(int field) {
  for (int j = 0; j < count_z; j++) {
    memcpy(padded + padded_row(j) * row_length, spectral[field] + j * count_x, sizeof(Mode) * count_x);
  }
  fftwf_execute(inverse_z);
  for (int j = 0; j < points; j++) {
    memset(work + j * row_length + count_x, 0, sizeof(Mode) * (row_length - count_x));
  }
  fftwf_execute_dft_c2r(inverse_x, work, physical[field]);
}

static void to_spectral(int field) {
  fftwf_execute_dft_r2c(forward_x, physical[field], work);
  fftwf_execute(forward_z);
  for (int j = 0; j < count_z; j++) {
    memcpy(spectral[field] + j * count_x, work + padded_row(j) * row_length, sizeof(Mode) * count_x);
  }
}

/* Velocity and vorticity in one plane. Each derivative in y lies `next` modes after the one before it. */
static void fill_plane(const Mode *v, const Mode *eta, size_t next) {
#pragma GCC ivdep
  for (int m = 0; m < modes; m++) {
    float along_x = kx[m] * inverse_k2[m], along_z = kz[m] * inverse_k2[m];
    Mode slope = v[next + m], curvature = v[2 * next + m], eta_slope = eta[next + m];
    spectral[U][m] = times_i(along_x * slope - along_z * eta[m]);
    spectral[V][m] = v[m];
    spectral[W][m] = times_i(along_z * slope + along_x * eta[m]);
    spectral[OMEGA_X][m] = times_i(along_z * curvature + along_x * eta_slope - kz[m] * v[m]);
    spectral[OMEGA_Y][m] = eta[m];
    spectral[OMEGA_Z][m] = times_i(kx[m] * v[m] - along_x * curvature + along_z * eta_slope);
  }
}

/* Replaces the velocity at the points by u x omega, and returns the largest CFL rate. */
static float cross_product(float rate_x, float rate_y, float rate_z) {
  float *restrict u = physical[U], *restrict v = physical[V], *restrict w = physical[W];
  const float *restrict x = physical[OMEGA_X], *restrict y = physical[OMEGA_Y], *restrict z = physical[OMEGA_Z];
  float worst = 0, scale = 1.0f / (points * points);
  for (int i = 0; i < points * points; i++) {
    float a = u[i], b = v[i], c = w[i];
    worst = fmaxf(worst, fabsf(a) * rate_x + fabsf(b) * rate_y + fabsf(c) * rate_z);
    u[i] = scale * (b * z[i] - c * y[i]);
    v[i] = scale * (c * x[i] - a * z[i]);
    w[i] = scale * (a * y[i] - b * x[i]);
  }
  return worst;
}

/* From (v, v', v''), (eta, eta') and the mean's (U, U', W, W') on the planes, to what forces v, eta and the mean.
   The rates are those of each plane in y, then of x and of z. Returns the largest CFL rate. */
float nonlinear_terms(int planes, const Mode *v, const Mode *eta, const float *mean, const float *rates, Mode *on_v,
                      Mode *on_eta, float *on_mean) {
  float worst = 0;
  size_t next = (size_t)planes * modes;
  for (int plane = 0; plane < planes; plane++) {
    size_t start = (size_t)plane * modes;
    fill_plane(v + start, eta + start, next);
    spectral[U][0] = mean[plane];
    spectral[OMEGA_Z][0] = -mean[planes + plane];
    spectral[W][0] = mean[2 * planes + plane];
    spectral[OMEGA_X][0] = mean[3 * planes + plane];
    for (int field = 0; field < FIELDS; field++) {
      to_physical(field);
    }
    worst = fmaxf(worst, cross_product(rates[planes], rates[plane], rates[planes + 1]));
    for (int field = U; field <= W; field++) {
      to_spectral(field);
    }
    on_mean[plane] = crealf(spectral[U][0]);
    on_mean[planes + plane] = crealf(spectral[W][0]);
#pragma GCC ivdep
    for (int m = 0; m < modes; m++) {
      on_v[start + m] = (kx[m] * kx[m] + kz[m] * kz[m]) * spectral[V][m];
      on_v[next + start + m] = -times_i(kx[m] * spectral[U][m] + kz[m] * spectral[W][m]);
      on_eta[start + m] = times_i(kz[m] * spectral[U][m] - kx[m] * spectral[W][m]);
    }
  }
  return worst;
}

/* Columns are solved LANES at a time. Each work array has MARGIN zero rows at both ends, so the bands need no tests. */
enum { LANES = 32, MARGIN = 4, ROWS = 128 + 2 * MARGIN, BANDS = 3 };

static double damping_at[BANDS][ROWS][LANES], system_at[BANDS][ROWS][LANES], state_at[ROWS][LANES];
static double pivot[ROWS][LANES], lower2[ROWS][LANES], lower4[ROWS][LANES], change[ROWS][LANES];

static void gather(int size, int columns, const float *k2, const double *mass, const double *damping,
                   const float *state, double dt_implicit) {
  int power = BANDS * size;
  for (int j = 0; j < size; j++) {
    for (int lane = 0; lane < LANES; lane++) {
      state_at[j + MARGIN][lane] = state[(size_t)j * columns + lane];
    }
    for (int band = 0; band < BANDS; band++) {
      int i = band * size + j;
      for (int lane = 0; lane < LANES; lane++) {
        double entry = damping[i] + k2[lane] * (damping[power + i] + k2[lane] * damping[2 * power + i]);
        damping_at[band][j + MARGIN][lane] = entry;
        system_at[band][j + MARGIN][lane] = mass[i] + k2[lane] * mass[power + i] + dt_implicit * entry;
      }
    }
  }
  memset(state_at[size + MARGIN], 0, MARGIN * sizeof state_at[0]);
  memset(change[size + MARGIN], 0, MARGIN * sizeof change[0]);
}

/* One substep of  mass x' = -damping x + forcing  for every real column, by an L D L' factorization.
   Mass and damping are polynomials in k^2 of symmetric matrices with bands 0, 2 and 4, indexed [power][band][row]. */
void substep(int size, int columns, const float *k2, const double *mass, const double *damping, float *state,
             const float *now, const float *before, double dt_now, double dt_before, double dt_implicit) {
  for (int first = 0; first < columns; first += LANES) {
    gather(size, columns, k2 + first, mass, damping, state + first, dt_implicit);
    for (int j = MARGIN; j < size + MARGIN; j++) {
      for (int c = 0; c < LANES; c++) {
        size_t i = (size_t)(j - MARGIN) * columns + first + c;
        double damped = damping_at[0][j][c] * state_at[j][c] + damping_at[1][j][c] * state_at[j + 2][c] +
                        damping_at[2][j][c] * state_at[j + 4][c] + damping_at[1][j - 2][c] * state_at[j - 2][c] +
                        damping_at[2][j - 4][c] * state_at[j - 4][c];
        pivot[j][c] = system_at[0][j][c] - lower2[j - 2][c] * lower2[j - 2][c] * pivot[j - 2][c] -
                      lower4[j - 4][c] * lower4[j - 4][c] * pivot[j - 4][c];
        lower2[j][c] = (system_at[1][j][c] - lower2[j - 2][c] * lower4[j - 2][c] * pivot[j - 2][c]) / pivot[j][c];
        lower4[j][c] = system_at[2][j][c] / pivot[j][c];
        change[j][c] = dt_now * now[i] + dt_before * before[i] - (dt_now + dt_before) * damped -
                       lower2[j - 2][c] * change[j - 2][c] - lower4[j - 4][c] * change[j - 4][c];
      }
    }
    for (int j = size + MARGIN - 1; j >= MARGIN; j--) {
      for (int c = 0; c < LANES; c++) {
        change[j][c] = change[j][c] / pivot[j][c] - lower2[j][c] * change[j + 2][c] - lower4[j][c] * change[j + 4][c];
        state[(size_t)(j - MARGIN) * columns + first + c] = state_at[j][c] + change[j][c];
      }
    }
  }
}
