/* ---- Control points: costly functions of slow signals are computed at a few samples, and joined by lines ---- */

/* So the ends of the segments, and a spot check within each, fill whole vectors. */
#define MOST_SEGMENTS 7
#define SPOTS (POINTS + MOST_SEGMENTS + 1)
#define POINTS_END (SPOTS + MOST_SEGMENTS)
#define LEAST_SPAN 32

/* The functions below take a buffer whose entries are `width` floats long: 1, or LANES for vectors of voices. */
typedef struct {
  int segments, end[MOST_SEGMENTS + 1], spot[MOST_SEGMENTS];
  /* For each segment: 1 over its length, and how far along it the spot is. */
  float reciprocal[MOST_SEGMENTS], share[16];
} Points;

/* For each segment, as in a buffer: a mask of where a line will not do. */
typedef struct {
  Vector masks[MOST_SEGMENTS];
} Rough;

static __attribute__((unused)) Points placePoints(int from, int to) {
  Points p = {0};
  if (IS_EXACT || to - from < LEAST_SPAN) return p;
  p.segments = (to - from) / 8 < MOST_SEGMENTS ? (to - from) / 8 : MOST_SEGMENTS;
  for (int each = 0; each <= p.segments; each++) p.end[each] = from + each * (to - 1 - from) / p.segments;
  for (int each = 0; each < p.segments; each++) {
    const int length = p.end[each + 1] - p.end[each];
    p.spot[each] = p.end[each] + (length - 1) / 2;
    p.reciprocal[each] = 1.0f / (float)length;
    p.share[each] = (float)((length - 1) / 2) * p.reciprocal[each];
  }
  return p;
}

/* Asked this way round, NaN strays too. */
INLINE Vector strays(Vector error, Vector value, Vector slope, float ofValue, float ofSlope) {
  return bitNot(maskLessOrEqual(magnitude(error), mulAdd(magnitude(value), splat(ofValue), magnitude(slope) * ofSlope)));
}

/* Whether a source has nothing that could hide between the points. */
static __attribute__((unused)) int isSmooth(const float *x, int width, int from, int to) {
  const int last = (to - 2) * width - LANES;
  Vector rough = splat(0);
  for (int next = from * width; next < last + LANES; next += LANES) {
    const float *at = x + (next < last ? next : last);
    const Vector middle = load(at + width), slope = middle - load(at);
    rough = bitOr(rough, strays(load(at + 2 * width) - middle - slope, middle, slope, SOURCE_BEND));
  }
  return !any(rough);
}

INLINE void copyEntry(float *x, int width, int from, int to) {
  if (width == 1) x[to] = x[from];
  else store(x + to * LANES, load(x + from * LANES));
}

static __attribute__((unused)) void takePoints(float *x, int width, const Points *p) {
  for (int each = 0; each <= p->segments; each++) copyEntry(x, width, p->end[each], POINTS + each);
  for (int each = 0; each < p->segments; each++) copyEntry(x, width, p->spot[each], SPOTS + each);
}

/* Fills a result's span with lines, and notes the segments whose spot is off its line. */
static __attribute__((unused)) void joinPoints(float *x, int width, const Points *p, Rough *rough) {
  const float *ends = x + POINTS * width, *spots = x + SPOTS * width;
  for (int each = 0; each * LANES < p->segments * width; each++) {
    const Vector start = load(ends + each * LANES), slope = load(ends + each * LANES + width) - start;
    const Vector line = mulAdd(slope, width == 1 ? load(p->share + each * LANES) : loadOne(p->share + each), start);
    rough->masks[each] = bitOr(rough->masks[each], strays(load(spots + each * LANES) - line, start, slope, SPOT_ERROR));
  }
  const Vector first = width == 1 ? convert((Vector)(Signed){LANES_FROM(0)}) : splat(0), stride = splat(width == 1 ? LANES : 1);
  for (int each = 0; each < p->segments; each++) {
    const Vector start = width == 1 ? loadOne(ends + each) : load(ends + each * LANES);
    const Vector end = width == 1 ? loadOne(ends + each + 1) : load(ends + (each + 1) * LANES);
    const Vector step = (end - start) * p->reciprocal[each];
    float *at = x + p->end[each] * width, *const stop = x + p->end[each + 1] * width;
    for (Vector turn = first; at < stop; at += LANES, turn += stride) store(at, mulAdd(turn, step, start));
  }
  copyEntry(x, width, POINTS + p->segments, p->end[p->segments]);
}

/* Finds the next run of rough segments from `*each` on. It leaves their samples in `span`, or returns 0. */
static __attribute__((unused)) int nextRough(const Points *p, const Rough *rough, int width, int *each, int span[2]) {
  int found = 0;
  for (; *each < p->segments; ++*each) {
    const int isRough = width == 1 ? ((const Word *)rough->masks)[*each] != 0 : any(rough->masks[*each]);
    if (found && !isRough) break;
    if (isRough && !found++) span[0] = p->end[*each];
    span[1] = p->end[*each + 1] + 1;
  }
  return found;
}
