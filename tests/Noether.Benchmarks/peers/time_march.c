// A Newton loop on the C that march_with_sympy.py wrote, compiled with -include OUT.c.
// Usage: time_march STEPS
// Prints the best nanoseconds per step, then the first invariant after 100 steps, by which the caller checks that both sides did the same work.
// It tries the last value and its linear extrapolation as first guesses, and reports the faster.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_ITERATIONS = 20, ROUNDS = 200, CHECKED_STEP = 100 };

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

static inline __attribute__((always_inline)) int march(double *const *columns, int steps, int extrapolates) {
  for (int n = GIVEN - leads[0]; n < GIVEN + steps; n++) {
    double x[DIMENSION], f[DIMENSION], j[DIMENSION * DIMENSION], d[DIMENSION];
    for (int a = 0; a < DIMENSION; a++) {
      const double *last = columns[a] + n + leads[a] - 1;
      x[a] = extrapolates ? 2 * last[0] - last[-1] : last[0];
    }
    for (int iteration = 0, small = 0; !small; iteration++) {
      if (iteration == MAX_ITERATIONS) return 0;
      linearize(columns, n, x, f, j);
#if DIMENSION == 1
      d[0] = f[0] / j[0];
#else
      const double inverse = 1 / (j[0] * j[3] - j[1] * j[2]);
      d[0] = (j[3] * f[0] - j[1] * f[1]) * inverse;
      d[1] = (j[0] * f[1] - j[2] * f[0]) * inverse;
#endif
      // After a step this small the error is at rounding level. The residual is not evaluated again.
      small = 1;
      for (int a = 0; a < DIMENSION; a++) x[a] -= d[a], small &= fabs(d[a]) <= 1e-8 * fabs(x[a]);
    }
    for (int a = 0; a < DIMENSION; a++) columns[a][n + leads[a]] = x[a];
  }
  return 1;
}

int main(int argc, char **argv) {
  const int steps = argc == 2 ? atoi(argv[1]) : 0;
  if (steps < CHECKED_STEP) return fputs("usage: time_march STEPS, at least 100\n", stderr), 2;
  double *columns[DIMENSION], best = 1e30;
  for (int a = 0; a < DIMENSION; a++) columns[a] = malloc((GIVEN + steps + leads[a]) * sizeof(double));
  for (int round = 0; round < 2 * ROUNDS; round++) {
    for (int n = 0; n < GIVEN; n++)
      for (int a = 0; a < DIMENSION; a++) columns[a][n] = start[n][a];
    const double begin = now();
    if (!(round < ROUNDS ? march(columns, steps, 0) : march(columns, steps, 1))) return fputs("Newton's method failed\n", stderr), 1;
    const double took = (now() - begin) / steps;
    if (took < best) best = took;
  }
  printf("%.4f %.17g\n", best, columns[0][GIVEN - 1 + CHECKED_STEP]);
}
