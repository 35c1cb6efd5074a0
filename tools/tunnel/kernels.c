/* The loops of a second-order staggered LES. Arrays are [x][y][z] with one ghost layer, and u, v and w sit on a cell's
 * upper faces. X and Y are the strides of those directions; that of z is 1. */
#include <math.h>

typedef struct {
  int nx, ny, nz;
  float dx, dz, viscosity, vreman;
  const float *dy;     /* of cells */
  const float *gap;    /* between their centres */
  const float *sponge; /* extra viscosity along x, near the outlet */
} Grid;

typedef const float *restrict Input;
typedef float *restrict Output;

#define STRIDES                                  \
  const long Y = g->nz + 2, X = Y * (g->ny + 2); \
  const float rx = 1 / g->dx, rz = 1 / g->dz
#define EACH_ROW(first)                \
  for (int i = first; i <= g->nx; i++) \
    for (int j = first; j <= g->ny; j++)
#define ALONG_ROW(first) for (long c = i * X + j * Y + first; c <= i * X + j * Y + g->nz; c++)

/* Four times the difference across a cell, along `step`, of a field that is staggered along `own`. */
static inline float across(Input f, long c, long own, long step) {
  return f[c + step] + f[c + step - own] - f[c - step] - f[c - step - own];
}

static inline float on_edge(Input nu, long c, long a, long b) {
  return .25f * (nu[c] + nu[c + a] + nu[c + b] + nu[c + a + b]);
}

/* The flux of a component along its own direction, at a cell's centre. */
static inline float normal_flux(Input f, Input nu, long c, long step, float reciprocal) {
  const float sum = f[c] + f[c - step];
  return .25f * sum * sum - 2 * nu[c] * (f[c] - f[c - step]) * reciprocal;
}

static inline float curvature(Input f, long c, long step) { return f[c + step] - 2 * f[c] + f[c - step]; }

/* Vreman, Phys. Fluids 16 (2004), with the filter as wide as the cell in each direction. */
void eddy_viscosity(const Grid *g, Input u, Input v, Input w, Output nu) {
  STRIDES;
  EACH_ROW(1) {
    const float ry = 1 / g->dy[j], wide = .5f / (g->gap[j] + g->gap[j - 1]);
    const float hx = g->dx * g->dx, hy = g->dy[j] * g->dy[j], hz = g->dz * g->dz;
    ALONG_ROW(1) {
      const float ux = (u[c] - u[c - X]) * rx, uy = across(u, c, X, Y) * wide, uz = across(u, c, X, 1) * rz / 4;
      const float vx = across(v, c, Y, X) * rx / 4, vy = (v[c] - v[c - Y]) * ry, vz = across(v, c, Y, 1) * rz / 4;
      const float wx = across(w, c, 1, X) * rx / 4, wy = across(w, c, 1, Y) * wide, wz = (w[c] - w[c - 1]) * rz;
#define BETA(a, b) (hx * a##x * b##x + hy * a##y * b##y + hz * a##z * b##z)
#define MINOR(a, b) (BETA(a, a) * BETA(b, b) - BETA(a, b) * BETA(a, b))
      const float invariant = MINOR(u, v) + MINOR(u, w) + MINOR(v, w);
      const float size = ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz + wx * wx + wy * wy + wz * wz;
      nu[c] = g->viscosity + g->vreman * sqrtf(fmaxf(invariant, 0) / (size + 1e-9f));
    }
  }
}

/* The fluxes of momentum on the cells' edges. */
void shear_fluxes(const Grid *g, Input u, Input v, Input w, Input nu, Output xy, Output xz, Output yz) {
  STRIDES;
  EACH_ROW(0) {
    const float ry = 1 / g->gap[j];
    ALONG_ROW(0) {
      xy[c] = .25f * (u[c] + u[c + Y]) * (v[c] + v[c + X]) -
              on_edge(nu, c, X, Y) * ((u[c + Y] - u[c]) * ry + (v[c + X] - v[c]) * rx);
      xz[c] = .25f * (u[c] + u[c + 1]) * (w[c] + w[c + X]) -
              on_edge(nu, c, X, 1) * ((u[c + 1] - u[c]) * rz + (w[c + X] - w[c]) * rx);
      yz[c] = .25f * (v[c] + v[c + 1]) * (w[c] + w[c + Y]) -
              on_edge(nu, c, Y, 1) * ((v[c + 1] - v[c]) * rz + (w[c + Y] - w[c]) * ry);
    }
  }
}

/* One Runge-Kutta stage's increments, in Williamson's low-storage form: q = keep * q + dt * rate. */
void increments(const Grid *g, Input u, Input v, Input w, Input nu, Input xy, Input xz, Input yz, Output qu, Output qv,
                Output qw, float keep, float dt) {
  STRIDES;
  EACH_ROW(1) {
    const float ry = 1 / g->dy[j], above = 1 / g->dy[j + 1], rgap = 1 / g->gap[j], sponge = g->sponge[i] * rx * rx;
    ALONG_ROW(1) {
      const float of_u = (normal_flux(u, nu, c + X, X, rx) - normal_flux(u, nu, c, X, rx)) * rx +
                         (xy[c] - xy[c - Y]) * ry + (xz[c] - xz[c - 1]) * rz;
      const float of_v = (xy[c] - xy[c - X]) * rx +
                         (normal_flux(v, nu, c + Y, Y, above) - normal_flux(v, nu, c, Y, ry)) * rgap +
                         (yz[c] - yz[c - 1]) * rz;
      const float of_w = (xz[c] - xz[c - X]) * rx + (yz[c] - yz[c - Y]) * ry +
                         (normal_flux(w, nu, c + 1, 1, rz) - normal_flux(w, nu, c, 1, rz)) * rz;
      qu[c] = keep * qu[c] + dt * (sponge * curvature(u, c, X) - of_u);
      qv[c] = keep * qv[c] + dt * (sponge * curvature(v, c, X) - of_v);
      qw[c] = keep * qw[c] + dt * (sponge * curvature(w, c, X) - of_w);
    }
  }
}

void advance(const Grid *g, Output field, Input increment, float weight) {
  const long count = (long)(g->nx + 2) * (g->ny + 2) * (g->nz + 2);
  for (long c = 0; c < count; c++) field[c] += weight * increment[c];
}

/* The result has no ghosts. */
void divergence(const Grid *g, Input u, Input v, Input w, Output result) {
  STRIDES;
  EACH_ROW(1) {
    const float ry = 1 / g->dy[j];
    ALONG_ROW(1) { *result++ = (u[c] - u[c - X]) * rx + (v[c] - v[c - Y]) * ry + (w[c] - w[c - 1]) * rz; }
  }
}

/* Solves the tridiagonal systems along x, in place. Neither array has ghosts. */
void eliminate(const Grid *g, Input inverse_pivots, Output field) {
  const long plane = (long)g->ny * g->nz, count = g->nx * plane;
  const float area = g->dx * g->dx;
  for (long c = 0; c < plane; c++) field[c] *= area * inverse_pivots[c];
  for (long c = plane; c < count; c++) field[c] = (area * field[c] - field[c - plane]) * inverse_pivots[c];
  for (long start = count - 2 * plane; start >= 0; start -= plane)
    for (long c = start; c < start + plane; c++) field[c] -= inverse_pivots[c] * field[c + plane];
}

/* Subtracts the gradient of a potential that has no ghosts. */
void project(const Grid *g, Input potential, Output u, Output v, Output w, int periodic) {
  STRIDES;
  const int nz = g->nz;
  EACH_ROW(1) {
    const long plane = (long)g->ny * nz, c = i * X + j * Y + 1;
    const float ry = 1 / g->gap[j];
    const float *here = potential + (i - 1) * plane + (j - 1) * nz;
    const float *ahead = i < g->nx ? here + plane : periodic ? potential + (j - 1) * nz : here;
    const float *above = j < g->ny ? here + nz : here;
    for (int k = 0; k < nz; k++) {
      u[c + k] -= (ahead[k] - here[k]) * rx;
      v[c + k] -= (above[k] - here[k]) * ry;
    }
    for (int k = 0; k < nz - 1; k++) w[c + k] -= (here[k + 1] - here[k]) * rz;
    w[c + nz - 1] -= (here[0] - here[nz - 1]) * rz;
  }
}
