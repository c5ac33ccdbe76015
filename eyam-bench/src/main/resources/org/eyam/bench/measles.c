/* A bootstrap particle filter for models/measles.eyam: daily Euler-multinomial steps with gamma noise, weekly reports, and
 * systematic resampling. Usage: measles COVARIATES CASES. Prints the log-likelihood. */
#define HAVE_INLINE
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdio.h>

enum { PARTICLES = 2000, WEEKS = 730, DAYS = 7 * WEEKS };
static const double R0 = 56.8, MU = 0.02 / 365.25, SIGMA = 28.9 / 365.25, GAMMA = 30.4 / 365.25, RHO = 0.488;
static const double AMPLITUDE = 0.554, ALPHA = 0.976, VISITORS = 2.9, COHORT = 0.557, PSI = 0.116;
static const double VARIANCE = 0.0878 * 0.0878 * 365.25;
static double people[DAYS], arrivals[DAYS], beta[DAYS], cases[WEEKS];

typedef struct { unsigned s, e, i; } Particle;

static int read_files(const char *covariates, const char *reports) {
  FILE *file = fopen(covariates, "r");
  if (!file || fscanf(file, "%*[^\n]") == EOF) return 0;
  for (int day = 0; day < DAYS; day++) {
    double births, term, entry;
    if (fscanf(file, "%*f,%lf,%lf,%lf,%lf", people + day, &births, &term, &entry) != 4) return 0;
    arrivals[day] = ((1 - COHORT) / 365.25 + COHORT * entry) * births;
    beta[day] = R0 * (GAMMA + MU) * (term ? 1 + AMPLITUDE * 0.2411 / 0.7589 : 1 - AMPLITUDE) / people[day];
  }
  file = freopen(reports, "r", file);
  if (!file || fscanf(file, "%*[^\n]") == EOF) return 0;
  for (int week = 0; week < WEEKS; week++)
    if (fscanf(file, "%*f,%lf", cases + week) != 1) return 0;
  return !fclose(file);
}

/* The chance of a report under a rounded normal distribution, from the nearer tail. */
static double chance(double y, double recovered) {
  double mean = RHO * recovered, scale = (1e-9 + sqrt(mean * (1 - RHO + PSI * PSI * mean))) * M_SQRT2;
  if (y == 0) return erfc((mean - 0.5) / scale) / 2;
  double gap = fabs(y - mean);
  return (erfc((gap - 0.5) / scale) - erfc((gap + 0.5) / scale)) / 2;
}

/* Moves a particle on by a week, and returns how many recovered. */
static unsigned move(gsl_rng *random, Particle *x, int week) {
  const double leave_e = -expm1(-SIGMA - MU), leave_i = -expm1(-GAMMA - MU);
  unsigned recovered = 0;
  for (int day = 7 * week; day < 7 * week + 7; day++) {
    double force = beta[day] * gsl_ran_gamma(random, 1 / VARIANCE, VARIANCE) * pow(x->i + VISITORS, ALPHA);
    unsigned from_s = gsl_ran_binomial(random, -expm1(-force - MU), x->s);
    unsigned from_e = gsl_ran_binomial(random, leave_e, x->e), from_i = gsl_ran_binomial(random, leave_i, x->i);
    x->s += gsl_ran_poisson(random, arrivals[day]) - from_s;
    x->e += gsl_ran_binomial(random, force / (force + MU), from_s) - from_e;
    x->i += gsl_ran_binomial(random, SIGMA / (SIGMA + MU), from_e) - from_i;
    recovered += gsl_ran_binomial(random, GAMMA / (GAMMA + MU), from_i);
  }
  return recovered;
}

int main(int argc, char **argv) {
  static Particle now[PARTICLES], moved[PARTICLES];
  static double weights[PARTICLES];
  if (argc != 3 || !read_files(argv[1], argv[2])) return 2;
  gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
  double total = 0;
  for (int p = 0; p < PARTICLES; p++)
    now[p] = (Particle){round(0.0297 * people[0]), round(5.17e-5 * people[0]), round(5.14e-5 * people[0])};
  for (int week = 0; week < WEEKS; week++) {
    double sum = 0;
    for (int p = 0; p < PARTICLES; p++) {
      moved[p] = now[p];
      sum += weights[p] = chance(cases[week], move(random, moved + p, week));
    }
    total += log(sum / PARTICLES);
    double gap = sum / PARTICLES, point = gap * gsl_rng_uniform(random), reached = weights[0];
    for (int p = 0, parent = 0; p < PARTICLES; p++, point += gap) {
      while (reached <= point && parent < PARTICLES - 1) reached += weights[++parent];
      now[p] = moved[parent];
    }
  }
  printf("%.17g\n", total);
  return 0;
}
