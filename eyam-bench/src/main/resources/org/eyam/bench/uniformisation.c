/* The law of the boarding-school SIR on day 14, by uniformisation with no stored matrix. Rows of equal S are swept with
 * vector instructions, and several steps at a time so that they stay in the cache.
 * Prints the mean of I and the chance that I is 0. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum { N = 763, PAD = 8, DEPTH = 16 };

static const double BETA = 0.00218, GAMMA = 0.4404, END = 14, ERROR = 1e-8;

/* One step of the row with s susceptibles, from that row and the one above it. */
static inline void step(double *restrict out, const double *restrict row, const double *restrict above,
                        const double *restrict count, int s, double infection, double recovery) {
  double leaving = infection * s + recovery, arriving = infection * (s + 1);
  int length = (N - s + 8) & ~7;
  for (int i = 0; i < length; i++)
    out[i] = row[i] + (recovery * (count[i] + 1) * row[i + 1] - leaving * count[i] * row[i]) +
             arriving * (count[i] - 1) * above[i - 1];
}

static double **triangle(void) {
  double **rows = malloc((N + 1) * sizeof *rows);
  for (int s = 0; s <= N; s++) {
    int length = ((N - s + 8) & ~7) + 3 * PAD;
    rows[s] = aligned_alloc(64, length * sizeof(double));
    for (int i = 0; i < length; i++) rows[s][i] = 0;
    rows[s] += PAD;
  }
  return rows;
}

int main(void) {
#ifdef __SSE__
  _mm_setcsr(_mm_getcsr() | 0x8040); /* Flush subnormal numbers to zero. */
#endif
  double rate = 0;
  for (int s = 0; s < N; s++) rate = fmax(rate, (BETA * s + GAMMA) * (N - s));
  double mean = rate * END;
  int last = (int)(mean + 10 * sqrt(mean)), first = 0;
  double *weight = malloc((last + 1) * sizeof *weight);
  for (int k = 0; k <= last; k++) weight[k] = exp(k * log(mean) - mean - lgamma(k + 1));
  for (double tail = 0; (tail += weight[first]) < ERROR / 2;) first++;
  for (double tail = 0; (tail += weight[last]) < ERROR / 2;) last--;

  static _Alignas(64) double counts[N + 4 * PAD];
  double *count = counts + PAD;
  for (int i = 0; i <= N + 2 * PAD; i++) count[i] = i;
  double **law[2] = {triangle(), triangle()}, **sum = triangle();
  law[0][N - 1][1] = 1;
  /* A row needs only itself and the row above, so a wave of DEPTH steps can run down the triangle together. */
  for (int base = 0; base < last; base += DEPTH)
    for (int front = N - 1; front > -DEPTH; front--)
      for (int d = 0; d < DEPTH && base + d < last; d++) {
        int s = front + d, k = base + d + 1;
        if (s < 0 || s >= N) continue;
        double *restrict out = law[k & 1][s], *restrict total = sum[s];
        step(out, law[~k & 1][s], law[~k & 1][s + 1], count, s, BETA / rate, GAMMA / rate);
        if (k >= first)
          for (int i = 0; i <= N - s; i++) total[i] += weight[k] * out[i];
      }

  double infected = 0, extinct = 0;
  for (int s = 0; s < N; s++) {
    extinct += sum[s][0];
    for (int i = 1; i <= N - s; i++) infected += i * sum[s][i];
  }
  printf("%.17g %.17g\n", infected, extinct);
  return 0;
}
