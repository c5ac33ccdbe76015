/* Gillespie's direct method for the SIR model, without a branch on the event, with a row for each day.
 * Usage: sir RUNS. Prints the number of events, and the mean and standard deviation of R on the last day. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "xoshiro.h"

enum { DAYS = 200 };

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long runs = atol(argv[1]);
  uint64_t random[4] = {0x9E3779B97F4A7C15u, 0xBF58476D1CE4E5B9u, 0x94D049BB133111EBu, 1};
  static double sum[DAYS + 1][3], squares[DAYS + 1][3];
  const double pair_rate = 0.5 / 10000, gamma = 0.25;
  double events = 0;
  for (long run = 0; run < runs; run++) {
    long s = 9990, i = 10;
    double t = 0;
    int day = 0;
    while (day <= DAYS) {
      double infection = pair_rate * s * i, total = infection + gamma * i;
      t = i ? t - log(1 - uniform(random)) / total : INFINITY;
      for (; day <= DAYS && day < t; day++) {
        double row[3] = {s, i, 10000 - s - i};
        for (int k = 0; k < 3; k++) {
          sum[day][k] += row[k];
          squares[day][k] += row[k] * row[k];
        }
        if (day == DAYS) events += 9990 - s + row[2];
      }
      long infected = uniform(random) * total < infection;
      s -= infected;
      i += 2 * infected - 1;
    }
  }
  double mean = sum[DAYS][2] / runs;
  printf("%.0f %.17g %.17g\n", events, mean, sqrt((squares[DAYS][2] - runs * mean * mean) / (runs - 1)));
  return 0;
}
