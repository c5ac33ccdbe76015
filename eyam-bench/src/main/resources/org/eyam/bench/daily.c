/* The boarding school as a daily binomial chain, with GSL's binomial and its quickest sound generator.
 * Usage: daily RUNS. Prints the mean and standard deviation of I on day 7. */
#define HAVE_INLINE
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { DAYS = 14 };

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long runs = atol(argv[1]);
  gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
  static double sum[DAYS + 1][3], squares[DAYS + 1][3];
  for (long run = 0; run < runs; run++) {
    unsigned s = 762, i = 1;
    for (int day = 1; day <= DAYS; day++) {
      if (i) {
        unsigned infected = gsl_ran_binomial(random, fmin(1, 0.00218 * i), s);
        i += infected - gsl_ran_binomial(random, 0.4404, i);
        s -= infected;
      }
      double row[3] = {s, i, 763 - s - i};
      for (int k = 0; k < 3; k++) {
        sum[day][k] += row[k];
        squares[day][k] += row[k] * row[k];
      }
    }
  }
  double mean = sum[7][1] / runs;
  printf("%.17g %.17g\n", mean, sqrt((squares[7][1] - runs * mean * mean) / (runs - 1)));
  return 0;
}
