/* Gillespie's direct method for predators and prey, without a branch on the event, with a row every 0.1 to time 10.
 * Usage: predators RUNS. Prints the number of events, and the mean and standard deviation of the prey at the end. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "xoshiro.h"

enum { ROWS = 100 };

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long runs = atol(argv[1]), events = 0;
  uint64_t random[4] = {0x9E3779B97F4A7C15u, 0xBF58476D1CE4E5B9u, 0x94D049BB133111EBu, 1};
  static double sum[ROWS + 1][2], squares[ROWS + 1][2];
  for (long run = 0; run < runs; run++) {
    long x = 120, y = 80;
    double t = 0, next_row = 0;
    for (int row = 0; row <= ROWS; events++) {
      double pairs = (double)(x * y);
      double born = 0.8 * x, eaten = born + 0.02 * pairs, fed = eaten + 0.01 * pairs, total = fed + 0.7 * y;
      t = y ? t - log(1 - uniform(random)) / total : INFINITY;
      for (; row <= ROWS && next_row < t; next_row = 0.1 * ++row) {
        sum[row][0] += x;
        sum[row][1] += y;
        squares[row][0] += x * x;
        squares[row][1] += y * y;
      }
      double point = uniform(random) * total;
      long a = point < born, b = point < eaten, c = point < fed;
      x += 2 * a - b;
      y += 2 * c - b - 1;
    }
  }
  double mean = sum[ROWS][0] / runs;
  printf("%ld %.17g %.17g\n", events, mean, sqrt((squares[ROWS][0] - runs * mean * mean) / (runs - 1)));
  return 0;
}
