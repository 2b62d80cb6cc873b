/* ---- Vectors ---- */

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The compiler must fuse nothing unasked. A frequency that is off by one bit drifts out of phase with the editor's. */
#if defined(__clang__)
#pragma float_control(precise, on)
#pragma clang fp contract(off)
#elif defined(__GNUC__)
#pragma GCC optimize("no-fast-math", "fp-contract=off")
#else
#error "This needs the vector extensions of GCC or Clang. On Windows, use MinGW or clang-cl."
#endif

#define FOUR_FROM(n) (n), (n) + 1, (n) + 2, (n) + 3
#define EIGHT_FROM(n) FOUR_FROM(n), FOUR_FROM((n) + 4)

/* GCC for Windows does not align its stack for wider vectors. */
#if defined(_WIN32) && !defined(__clang__)
#define NARROW_STACK
#endif

#if defined(__AVX512F__) && !defined(NARROW_STACK)
#define LANES 16
#define LANES_FROM(n) EIGHT_FROM(n), EIGHT_FROM((n) + 8)
#define X86(name) _mm512_##name##_ps
#elif defined(__AVX2__) && !defined(NARROW_STACK)
#define LANES 8
#define LANES_FROM EIGHT_FROM
#define X86(name) _mm256_##name##_ps
#else
#define LANES 4
#define LANES_FROM FOUR_FROM
#if defined(__SSE2__)
#define X86(name) _mm_##name##_ps
#endif
#endif

#if defined(X86)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

/* A lane holds a float, a mask or an integer. It is a voice, or in loops that have no voices a sample. */
typedef float Vector __attribute__((vector_size(4 * LANES)));
typedef uint32_t Bits __attribute__((vector_size(4 * LANES)));
typedef int32_t Signed __attribute__((vector_size(4 * LANES)));
typedef uint32_t __attribute__((may_alias)) Word;

#if defined(__OPTIMIZE__)
#define INLINE static inline __attribute__((always_inline, unused))
#else
#define INLINE static __attribute__((unused))
#endif

INLINE Vector integer(uint32_t bits) { return (Vector)((Bits){0} + bits); }
INLINE Vector loadOne(const float *from) { return integer(*(const Word *)from); }
INLINE Vector splat(float x) { return x - (Vector){0}; }
INLINE Vector lane(Vector x, int index) { return integer(((Bits)x)[index]); }
INLINE void storeOne(float *to, Vector x) { *(Word *)to = ((Bits)x)[0]; }
INLINE void setLane(Vector *to, int index, Vector x) { storeOne((float *)to + index, x); }
INLINE void store(float *to, Vector x) { memcpy(to, &x, sizeof x); }
INLINE Vector load(const float *from) {
  Vector x;
  memcpy(&x, from, sizeof x);
  return x;
}

INLINE Vector bitAnd(Vector a, Vector b) { return (Vector)((Bits)a & (Bits)b); }
INLINE Vector bitOr(Vector a, Vector b) { return (Vector)((Bits)a | (Bits)b); }
INLINE Vector bitXor(Vector a, Vector b) { return (Vector)((Bits)a ^ (Bits)b); }
INLINE Vector bitNot(Vector a) { return (Vector) ~(Bits)a; }
INLINE Vector blend(Vector a, Vector b, Vector mask) { return bitOr(bitAnd(mask, a), bitAnd(bitNot(mask), b)); }
INLINE Vector maskLess(Vector a, Vector b) { return (Vector)(a < b); }
INLINE Vector maskLessOrEqual(Vector a, Vector b) { return (Vector)(a <= b); }
INLINE Vector maskEqual(Vector a, Vector b) { return (Vector)(a == b); }
INLINE Vector maskUnequal(Vector a, Vector b) { return (Vector)(a != b); }
INLINE Vector integerAdd(Vector a, Vector b) { return (Vector)((Bits)a + (Bits)b); }
INLINE Vector integerSub(Vector a, Vector b) { return (Vector)((Bits)a - (Bits)b); }
INLINE Vector integerMul(Vector a, Vector b) { return (Vector)((Bits)a * (Bits)b); }
INLINE Vector shiftLeft(Vector x, int by) { return (Vector)((Bits)x << by); }
INLINE Vector shiftRight(Vector x, int by) { return (Vector)((Bits)x >> by); }
INLINE Vector shiftRightSigned(Vector x, int by) { return (Vector)((Signed)x >> by); }
INLINE Vector convert(Vector x) { return __builtin_convertvector((Signed)x, Vector); }
INLINE Vector magnitude(Vector x) { return bitAnd(x, integer(0x7fffffff)); }

#if defined(X86)
INLINE Vector minimum(Vector a, Vector b) { return X86(min)(b, a); }
INLINE Vector maximum(Vector a, Vector b) { return X86(max)(b, a); }
INLINE Vector squareRoot(Vector x) { return X86(sqrt)(x); }
#else
INLINE Vector minimum(Vector a, Vector b) { return blend(b, a, maskLess(b, a)); }
INLINE Vector maximum(Vector a, Vector b) { return blend(b, a, maskLess(a, b)); }
INLINE Vector squareRoot(Vector x) {
#if defined(__aarch64__)
  return (Vector)vsqrtq_f32((float32x4_t)x);
#else
  for (int index = 0; index < LANES; index++) x[index] = sqrtf(x[index]);
  return x;
#endif
}
#endif

#if LANES == 16
INLINE Vector nearest(Vector x) { return _mm512_roundscale_ps(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC); }
INLINE Vector roundDown(Vector x) { return _mm512_roundscale_ps(x, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC); }
#elif defined(__SSE4_1__)
INLINE Vector nearest(Vector x) { return X86(round)(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC); }
INLINE Vector roundDown(Vector x) { return X86(round)(x, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC); }
#elif defined(__aarch64__)
INLINE Vector nearest(Vector x) { return (Vector)vrndnq_f32((float32x4_t)x); }
INLINE Vector roundDown(Vector x) { return (Vector)vrndmq_f32((float32x4_t)x); }
#else
/* From 2^23 on, every float is whole. */
INLINE Vector nearest(Vector x) {
  const Vector size = magnitude(x), whole = splat(0x1p23f);
  return blend(bitOr(size + whole - whole, bitXor(x, size)), x, maskLess(size, whole));
}
INLINE Vector roundDown(Vector x) { return nearest(x) - bitAnd(maskLess(x, nearest(x)), splat(1)); }
#endif

/* Define SIDEBAND_EXACT to compute every sample in full, so that the size of blocks changes none. It is slower. */
#if defined(SIDEBAND_EXACT)
#define IS_EXACT 1
#else
#define IS_EXACT 0
#endif

#if !IS_EXACT && defined(X86) && defined(__FMA__)
INLINE Vector mulAdd(Vector a, Vector b, Vector c) { return X86(fmadd)(a, b, c); }
INLINE Vector negatedMulAdd(Vector a, Vector b, Vector c) { return X86(fnmadd)(a, b, c); }
#elif !IS_EXACT && defined(__aarch64__)
INLINE Vector mulAdd(Vector a, Vector b, Vector c) { return (Vector)vfmaq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b); }
INLINE Vector negatedMulAdd(Vector a, Vector b, Vector c) { return (Vector)vfmsq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b); }
#else
INLINE Vector mulAdd(Vector a, Vector b, Vector c) { return a * b + c; }
INLINE Vector negatedMulAdd(Vector a, Vector b, Vector c) { return c - a * b; }
#endif

INLINE int any(Vector mask) {
#if LANES == 16
  return _mm512_test_epi32_mask((__m512i)mask, (__m512i)mask) != 0;
#elif defined(X86)
  return X86(movemask)(mask) != 0;
#else
  return (((Bits)mask)[0] | ((Bits)mask)[1] | ((Bits)mask)[2] | ((Bits)mask)[3]) != 0;
#endif
}

INLINE float sumOfLanes(Vector x) {
  typedef float Four __attribute__((vector_size(16)));
  union {
    Vector whole;
    Four fours[LANES / 4];
  } parts = {x};
  Four sum = parts.fours[0];
  for (int index = 1; index < LANES / 4; index++) sum += parts.fours[index];
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* The nearest whole number to a product in doubles, modulo 2^32. Adding the bias leaves that in the low word. */
INLINE Vector toInteger(Vector x, double scale) {
  typedef double Doubles __attribute__((vector_size(8 * LANES)));
  typedef uint64_t Longs __attribute__((vector_size(8 * LANES)));
  return (Vector) __builtin_convertvector((Longs)(__builtin_convertvector(x, Doubles) * scale + 0x1.8p52), Bits);
}

/* ---- Vectors of consecutive samples, of which the first `count` are wanted ---- */

/* The lanes of `x` moved up, after the last of `before`. */
#if defined(__clang__)
#define LATER(before, x, by) __builtin_shufflevector(before, x, LANES_FROM(LANES - (by)))
#else
#define LATER(before, x, by) __builtin_shuffle(before, x, (Signed){LANES_FROM(LANES - (by))})
#endif

/* Does a step for each distance 1, 2, 4 and so on, below LANES. */
#define DOUBLING(step) \
  step(1) step(2) if (LANES > 4) { step(LANES > 4 ? 4 : 1) } if (LANES > 8) { step(LANES > 8 ? 8 : 1) }

INLINE Vector wanted(Vector x, int count) { return bitAnd(x, (Vector)((Signed){LANES_FROM(0)} < count)); }

/* Each sample's predecessor. `held` keeps the last one for the next call. */
INLINE Vector delayed(Vector *held, Vector x, int count) {
  const Vector before = LATER(*held, x, 1);
  *held = lane(x, count - 1);
  return before;
}

/* `start` plus the steps up to and with each sample. */
INLINE Vector counted(Vector start, Vector steps) {
#define ADD_EARLIER(by) steps = integerAdd(steps, LATER(integer(0), steps, by));
  DOUBLING(ADD_EARLIER)
  return integerAdd(start, steps);
}

/* For each sample, `x` from the latest one at which the mask was set, or else `held`. */
INLINE Vector latched(Vector held, Vector x, Vector mask) {
  if (!any(mask)) return held;
#define TAKE_EARLIER(by) x = blend(x, LATER(x, x, by), mask), mask = bitOr(mask, LATER(integer(0), mask, by));
  DOUBLING(TAKE_EARLIER)
  return blend(x, held, mask);
}

/* ---- Tables and delay lines ---- */

/* `mask` is one less than their number of entries, so even a NaN stays inside. An entry is `stride` floats long. */
typedef struct {
  float *entries;
  uint32_t mask;
} Line;

INLINE Vector gather(const float *entries, uint32_t mask, Vector places, int stride, int laneStride) {
  const Bits at = ((Bits)places & mask) * (uint32_t)stride + (Bits){LANES_FROM(0)} * (uint32_t)laneStride;
#if LANES == 16
  return _mm512_mask_i32gather_ps(splat(0), 0xffff, (__m512i)at, entries, 4);
#elif LANES == 8
  return _mm256_i32gather_ps(entries, (__m256i)at, 4);
#else
  return (Vector){entries[at[0]], entries[at[1]], entries[at[2]], entries[at[3]]};
#endif
}

INLINE float *entryAt(Line line, Vector place, int stride) { return line.entries + (((Bits)place)[0] & line.mask) * stride; }

/* A line is too long to clean up afterwards, so what has blown up or died away is written as 0. */
INLINE Vector bounded(Vector x, Vector *trouble) {
  const Vector isBounded = maskLess(magnitude(x), splat(RUNAWAY));
  *trouble = bitOr(*trouble, bitNot(isBounded));
  return bitAnd(x, bitAnd(isBounded, maskLess(splat(NEGLIGIBLE), magnitude(x))));
}

INLINE void scatter(float *entries, uint32_t mask, Vector places, int stride, Vector x, int count) {
  for (int index = 0; index < count; index++) entries[(((Bits)places)[index] & mask) * stride] = x[index];
}
