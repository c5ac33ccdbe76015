/* The generator xoshiro256++, which the C loops share. */
#include <stdint.h>

static inline uint64_t rotate(uint64_t x, int k) { return x << k | x >> (64 - k); }

static inline uint64_t xoshiro(uint64_t s[4]) {
  uint64_t result = rotate(s[0] + s[3], 23) + s[0], shifted = s[1] << 17;
  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = rotate(s[3], 45);
  return result;
}

static inline double uniform(uint64_t s[4]) { return (double)(int64_t)(xoshiro(s) >> 11) * 0x1p-53; }
