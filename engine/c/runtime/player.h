/* ---- The player. It does what Sideband's own does, step for step. ---- */

/* A value that goes to each new target in a straight line, or for a frequency by a ratio. */
typedef struct {
  double value, target, slope;
  int remaining, byRatio;
  /* Its track holds just its value. */
  int isFlat;
} Ramp;

/* In the order in which voices are stolen. */
typedef enum { IDLE, FADING, RELEASED, SUSTAINED, HELD } Phase;

typedef struct {
  Phase phase;
  int channel, key, quietSamples, strikeSamples;
  uint64_t serial;
  /* Its state must be zeroed before the next sample, and these pulses are due. */
  int fresh, dueTrigger, dueLeap;
  /* What its own channel has given it. In an MPE zone, the master's comes on top. */
  double semitones, pressure, slide, gain;
  Ramp control[VOICE_CONTROLS];
} Voice;

typedef struct Channel_ {
  double bend, pressure, bendRange;
  int coarseTuning, fineTuning, parameter;
  /* In 14 bits. */
  uint16_t controller[128];
  /* For each key: whether sostenuto has caught it, its place in the order of pressing or 0, and its velocity. */
  uint8_t caught[128];
  uint64_t pressed[128];
  float velocity[128];
  struct Channel_ *master;
} Channel;

/* A variant that is playing, and whether each set of its loops must update. */
typedef struct {
  Memory memory;
  const Variant *variant;
  int isStale[2];
} Instance;

typedef struct patch_ {
  Controls controls;
  /* The first is heard. The second is fading out, for so many more samples. */
  Instance *now, *before, instances[INSTANCES];
  int fadeLeft;
  double rate;
  uint64_t clock, notesPlayed;
  /* Some control has jumped, or must at the next sample; some control may be moving. */
  int jumps, moves, hasFault;
  /* The transport was on this beat at that time. */
  double beat;
  uint64_t since;
  Ramp knob[CONTROLS];
  Voice voice[VOICES + SPARE_VOICES];
  Channel channel[16];
} Player;

#define EACH_VOICE for (Voice *voice = p->voice; voice < p->voice + VOICES + SPARE_VOICES; voice++)

static int samplesIn(const Player *p, double seconds) { return (int)floor(seconds * p->rate + 0.5); }

/* With no samples to take, it jumps. */
static void moveTo(Player *p, Ramp *ramp, double target, int samples) {
  if (samples > 0 && target == ramp->target) return;
  ramp->target = target;
  ramp->remaining = samples;
  if (samples > 0) ramp->slope = (target - ramp->value) / samples, p->moves = 1;
  else ramp->value = target, ramp->isFlat = 0, p->jumps = 1;
}

/* Advances by some samples, and leaves the value at `last`. With a track, it writes each one's value there. */
static void trace(Ramp *ramp, float *last, float *track, int stride, int from, int to) {
  if (ramp->remaining > 0) {
    Ramp moved = *ramp;
    for (int at = from; at < to; at++) {
      if (moved.remaining > 0) moved.remaining--;
      moved.value = moved.byRatio && moved.remaining ? moved.value * moved.slope : moved.target - moved.slope * moved.remaining;
      if (track) track[at * stride] = (float)moved.value;
    }
    *ramp = moved;
    ramp->isFlat = 0;
  } else if (track && !ramp->isFlat) {
    for (int at = 0; at < BLOCK; at++) track[at * stride] = (float)ramp->value;
    ramp->isFlat = 1;
  }
  *last = (float)ramp->value;
}
