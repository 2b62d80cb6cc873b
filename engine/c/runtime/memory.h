/* ---- What the patch's loops work on ---- */

#define GROUPS ((VOICES + SPARE_VOICES + LANES - 1) / LANES)
/* A vector of samples may reach past the end of a block. After that come the block's control points. */
#define POINTS (BLOCK + 16)
#define PADDED (POINTS + 32)

/* What the player gives the loops. A track has a control's value for each sample, while it moves. */
typedef struct {
  Vector voice[GROUPS][VOICE_CONTROLS];
  Vector voiceTrack[GROUPS][VOICE_TRACKS][PADDED];
  float knob[CONTROLS];
  float knobTrack[CONTROLS][PADDED];
  float input[2][PADDED];
  /* What depends on the sample rate alone. */
  double exact[SETTINGS];
  float setting[SETTINGS];
  /* The vectors that have a sounding voice, and then -1. */
  int sounding[GROUPS + 1];
  /* The voice, if just one sounds, or else -1. */
  int lone;
} Controls;

/* For a vector of voices. `kept` has the results of the update, and buffers pass values from loop to loop. */
typedef struct {
  Vector state[VOICE_STATES], kept[VOICE_KEPT], buffer[VOICE_BUFFERS][PADDED];
  /* The loudest sample since the player last looked. */
  Vector peak;
  Line line[VOICE_LINES];
} Group;

typedef struct {
  Vector state[SHARED_STATES], kept[SHARED_KEPT], wide[WIDE_BUFFERS][PADDED], sum[MIXES][BLOCK];
  Group group[GROUPS];
  float narrow[NARROW_BUFFERS][PADDED], output[2][PADDED];
  Line line[SHARED_LINES];
} Memory;

typedef void Update(Memory *m, const Controls *c);
typedef void Process(Memory *m, Controls *c, int from, int to);

/* `update` computes what depends on controls alone. `alone` is faster than `together` while just one voice sounds. */
typedef struct {
  Update *update;
  Process *together, *alone;
} Loops;

/* The patch, with its switches in one position. */
typedef struct {
  Loops still, moving;
  /* Whether it ends its notes itself. */
  int gated;
  /* A letter for each state and each line, shared ones first: f if it has that one in floats, i in integers, or else -. */
  const char *states, *lines;
} Variant;

/* A control that a MIDI controller turns: a learnt knob, by a table of 128 values, or else a controller node. */
typedef struct {
  int controller, control;
  const double *values;
} Follower;

typedef struct {
  int preset, control;
  float value;
} PresetValue;

/* The loops are optimized already. GCC's higher levels take five times as long over them, and gain nothing. */
#if defined(__clang__) || !defined(__OPTIMIZE__)
#define LOOP static __attribute__((noinline)) void
#else
#define LOOP static __attribute__((noinline, optimize("Og", "no-fast-math", "fp-contract=off"))) void
#endif
#define ARGUMENTS Memory *restrict m, const Controls *restrict c, int group, int from, int to, const float *restrict k
#define BEGIN_LOOP \
  Group *const g = &m->group[group]; \
  const int voice = c->lone & (LANES - 1); \
  (void)g, (void)voice, (void)from, (void)to, (void)k
#define EACH_GROUP for (int each = 0, group; (group = c->sounding[each]) >= 0; each++)

/* Adds up the voices, and leaves the sum clear for the next block. */
INLINE void finishMix(float *mix, Vector *sum, int from, int to) {
  for (int at = from; at < to; at++) mix[at] = sumOfLanes(sum[at]), sum[at] = splat(0);
}

/* These three are for a lone voice, whose lanes are samples. */
INLINE Vector loneTrack(const Vector *track, int voice) {
  return gather((const float *)track + voice, 0, integer(0), 0, LANES);
}

INLINE void notePeak(Vector *peak, int voice, Vector samples) {
  for (int index = 0; index < LANES; index++) (*peak)[voice] = samples[index] > (*peak)[voice] ? samples[index] : (*peak)[voice];
}

INLINE void noteTrouble(Vector *record, int voice, Vector trouble) {
  if (any(trouble)) (*record)[voice] = NAN;
}

INLINE double wrapped(double x) { return (int32_t)(uint32_t)(int64_t)nearbyint(x); }

INLINE void keepSetting(Controls *c, int index, double value, int isInteger) {
  c->exact[index] = value;
  storeOne(&c->setting[index], isInteger ? integer((uint32_t)(int64_t)value) : splat((float)value));
}
