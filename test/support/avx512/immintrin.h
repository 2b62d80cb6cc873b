/* The few AVX-512 intrinsics that exported C uses, as plain loops, so that any processor can run it with 16 lanes. */
#include <math.h>

typedef float __m512 __attribute__((vector_size(64)));
typedef int __m512i __attribute__((vector_size(64)));
enum { _MM_FROUND_TO_NEAREST_INT, _MM_FROUND_TO_NEG_INF, _MM_FROUND_NO_EXC = 8 };

#define EACH_LANE(result) { for (int n = 0; n < 16; n++) a[n] = result; return a; }
static inline __m512 _mm512_min_ps(__m512 a, __m512 b) EACH_LANE(a[n] < b[n] ? a[n] : b[n])
static inline __m512 _mm512_max_ps(__m512 a, __m512 b) EACH_LANE(a[n] > b[n] ? a[n] : b[n])
static inline __m512 _mm512_fmadd_ps(__m512 a, __m512 b, __m512 c) EACH_LANE(fmaf(a[n], b[n], c[n]))
static inline __m512 _mm512_fnmadd_ps(__m512 a, __m512 b, __m512 c) EACH_LANE(fmaf(-a[n], b[n], c[n]))
static inline __m512 _mm512_sqrt_ps(__m512 a) EACH_LANE(sqrtf(a[n]))
static inline __m512 _mm512_roundscale_ps(__m512 a, int how) EACH_LANE(how & 1 ? floorf(a[n]) : nearbyintf(a[n]))
static inline __m512 _mm512_mask_i32gather_ps(__m512 a, int mask, __m512i at, const float *from, int scale)
  EACH_LANE(mask >> n & 1 ? from[at[n] * scale / 4] : a[n])

static inline int _mm512_test_epi32_mask(__m512i a, __m512i b) {
  int mask = 0;
  for (int n = 0; n < 16; n++) mask |= ((a[n] & b[n]) != 0) << n;
  return mask;
}
