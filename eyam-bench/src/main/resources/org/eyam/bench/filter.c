/* A bootstrap particle filter for the boarding school: Euler-binomial steps of a quarter day, Poisson counts, and
 * systematic resampling. Usage: filter PASSES. Prints the mean log-likelihood. */
#define HAVE_INLINE
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { PARTICLES = 10000, DAYS = 14, STEPS = 4 };
static const double IN_BED[DAYS] = {3, 8, 28, 75, 221, 291, 255, 235, 190, 125, 70, 28, 12, 5};

typedef struct { unsigned s, i; } Particle;

static double pass(gsl_rng *random) {
  static Particle now[PARTICLES], moved[PARTICLES];
  static double weights[PARTICLES];
  const double recovery = -expm1(-0.4404 / STEPS);
  double total = 0;
  for (int p = 0; p < PARTICLES; p++) now[p] = (Particle){762, 1};
  for (int day = 0; day < DAYS; day++) {
    double most = -INFINITY, sum = 0;
    for (int p = 0; p < PARTICLES; p++) {
      Particle x = now[p];
      for (int step = 0; step < STEPS && x.i; step++) {
        unsigned infected = gsl_ran_binomial(random, -expm1(-0.00218 / STEPS * x.i), x.s);
        x.i += infected - gsl_ran_binomial(random, recovery, x.i);
        x.s -= infected;
      }
      moved[p] = x;
      weights[p] = IN_BED[day] * log(x.i) - x.i;
      most = weights[p] > most ? weights[p] : most;
    }
    for (int p = 0; p < PARTICLES; p++) sum += weights[p] = exp(weights[p] - most);
    total += most + log(sum / PARTICLES) - lgamma(IN_BED[day] + 1);
    double gap = sum / PARTICLES, point = gap * gsl_rng_uniform(random), reached = weights[0];
    for (int p = 0, parent = 0; p < PARTICLES; p++, point += gap) {
      while (reached <= point && parent < PARTICLES - 1) reached += weights[++parent];
      now[p] = moved[parent];
    }
  }
  return total;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  int passes = atoi(argv[1]);
  gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
  double sum = 0;
  for (int k = 0; k < passes; k++) sum += pass(random);
  printf("%.17g\n", sum / passes);
  return 0;
}
