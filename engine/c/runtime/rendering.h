/* ---- Rendering ---- */

/* Flushes negligible floats and zeroes those past a bound. Returns a mask of the lanes that had run away. */
static Vector sweep(Vector *states, const char *kinds, int count, float bound) {
  Vector trouble = splat(0);
  for (int index = 0; index < count; index++) {
    if (kinds[index] != 'f') continue;
    const Vector size = magnitude(states[index]);
    trouble = bitOr(trouble, bitNot(maskLess(size, splat(RUNAWAY))));
    states[index] = bitAnd(states[index], bitAnd(maskLess(size, splat(bound)), maskLessOrEqual(splat(NEGLIGIBLE), size)));
  }
  return trouble;
}

/* After a fault, all large state goes: it is the runaway's doing, and would take too long to die away. */
static int settle(Player *p, Instance *instance) {
  const Controls *c = &p->controls;
  const char *kinds = instance->variant->states;
  Memory *m = &instance->memory;
  int hasBlown = any(sweep(m->state, kinds, SHARED_STATES, RUNAWAY));
  EACH_GROUP {
    const Vector trouble = sweep(m->group[group].state, kinds + SHARED_STATES, VOICE_STATES, RUNAWAY);
    for (int index = group * LANES; any(trouble) && index < (group + 1) * LANES && index < VOICES + SPARE_VOICES; index++) {
      hasBlown |= ((Bits)trouble)[index % LANES] && p->voice[index].phase != IDLE;
    }
  }
  if (hasBlown) sweep(m->state, kinds, SHARED_STATES, TAINTED);
  for (int group = 0; hasBlown && group < GROUPS; group++) sweep(m->group[group].state, kinds + SHARED_STATES, VOICE_STATES, TAINTED);
  return hasBlown;
}

static void traceControls(Player *p, int withTracks, int from, int to) {
  Controls *c = &p->controls;
  p->moves = 0;
  for (int index = 0; index < CONTROLS; index++) {
    trace(&p->knob[index], &c->knob[index], withTracks ? c->knobTrack[index] : NULL, 1, from, to);
    p->moves |= p->knob[index].remaining > 0;
  }
  EACH_VOICE {
    const int group = (int)(voice - p->voice) / LANES, place = (int)(voice - p->voice) % LANES;
    for (int slot = 0; slot < VOICE_CONTROLS; slot++) {
      float *track = withTracks && TRACK_OF[slot] >= 0 ? (float *)c->voiceTrack[group][TRACK_OF[slot]] + place : NULL;
      trace(&voice->control[slot], (float *)&c->voice[group][slot] + place, track, LANES, from, to);
      p->moves |= voice->control[slot].remaining > 0;
    }
    if (voice->strikeSamples > 0) voice->strikeSamples -= to - from, p->moves = 1;
  }
  for (int each = 0; each < INSTANCES; each++) p->instances[each].isStale[0] = p->instances[each].isStale[1] = 1;
}

static void runLoops(Player *p, Instance *instance, int isMoving, int from, int to) {
  const Loops *loops = isMoving ? &instance->variant->moving : &instance->variant->still;
  if (instance->isStale[isMoving]) loops->update(&instance->memory, &p->controls);
  instance->isStale[isMoving] = 0;
  (p->controls.lone >= 0 && loops->alone ? loops->alone : loops->together)(&instance->memory, &p->controls, from, to);
}

/* A sample at which something jumps is computed by itself. So is each that moves, if the patch has no loops for that. */
static void compute(Player *p, int span) {
  for (int at = 0, run; at < span; at += run) {
    run = p->jumps || (p->moves && !FOLLOWS_RAMPS) ? 0 : p->moves ? smoothSamples(p, span - at) : span - at;
    const int isMoving = run > 0 && p->moves, jumps = run == 0;
    if (jumps) p->jumps = jumpVoices(p), run = 1;
    if (jumps || isMoving) traceControls(p, isMoving, at, at + run);
    runLoops(p, p->now, isMoving, at, at + run);
    if (p->fadeLeft > 0) runLoops(p, p->before, isMoving, at, at + run);
  }
}

static void carryOver(Vector *states, Line *lines, const Vector *oldStates, const Line *oldLines, const Variant *old, int isShared) {
  const char *stateKinds = old->states + (isShared ? 0 : SHARED_STATES), *lineKinds = old->lines + (isShared ? 0 : SHARED_LINES);
  for (int index = 0; index < (isShared ? SHARED_STATES : VOICE_STATES); index++) states[index] = stateKinds[index] == '-' ? splat(0) : oldStates[index];
  for (int index = 0; index < (isShared ? SHARED_LINES : VOICE_LINES) && lines[index].entries; index++) {
    const size_t bytes = (lines[index].mask + (size_t)1) * (isShared ? sizeof(float) : sizeof(Vector));
    if (lineKinds[index] == '-') memset(lines[index].entries, 0, bytes);
    else memcpy(lines[index].entries, oldLines[index].entries, bytes);
  }
}

/* The variant that the switches ask for takes over the state of the one that is playing, and the two crossfade. */
static void followSwitches(Player *p) {
  int number = 0;
  for (const int *each = SWITCHES; *each >= 0; each++) number = number * DESCRIPTIONS[*each].choice_count + (int)p->knob[*each].target;
  if (p->rate == USUAL_RATE) number += POSITIONS;
  if (&VARIANTS[number] == p->now->variant || p->fadeLeft > 0) return;
  if (p->clock > 0) {
    Instance *old = p->now;
    Memory *from = &old->memory, *to = &p->before->memory;
    carryOver(to->state, to->line, from->state, from->line, old->variant, 1);
    for (int group = 0; group < GROUPS; group++) {
      carryOver(to->group[group].state, to->group[group].line, from->group[group].state, from->group[group].line, old->variant, 0);
    }
    p->now = p->before, p->before = old, p->fadeLeft = samplesIn(p, CROSSFADE_SECONDS);
  }
  p->now->variant = &VARIANTS[number];
  locate(p, beatOf(p));
  p->jumps = 1;
  EACH_VOICE if (voice->phase == RELEASED && !p->now->variant->gated) fadeOut(p, voice);
}

static void collect(Player *p, float *to, int channel, int span) {
  const float *heard = p->now->memory.output[channel], *old = p->before->memory.output[channel];
  int blown = 0;
  for (int at = 0; at < span; at++) blown |= !(fabsf(heard[at]) < INFINITY), to[at] = fabsf(heard[at]) < INFINITY ? heard[at] : 0;
  p->hasFault |= blown;
  for (int at = 0; p->fadeLeft > 0 && at < span; at++) {
    const double share = (p->fadeLeft - 1.0 - at) / samplesIn(p, CROSSFADE_SECONDS);
    to[at] = (float)(to[at] + share * ((fabsf(old[at]) < INFINITY ? old[at] : 0.0) - to[at]));
  }
}

/* Housekeeping follows the player's own clock, so the sound does not depend on the size of the caller's blocks. */
void patch_process(Player *p, const float *const *inputs, float *const *outputs, uint32_t frames) {
  for (uint32_t done = 0, span; done < frames; done += span) {
    followSwitches(p);
    span = BLOCK - (uint32_t)(p->clock % BLOCK);
    if (span > frames - done) span = frames - done;
    if (p->fadeLeft > 0 && span > (uint32_t)p->fadeLeft) span = (uint32_t)p->fadeLeft;
    for (int channel = 0; PATCH_HAS_INPUT && channel < 2; channel++) {
      const float *source = !inputs ? NULL : inputs[channel] ? inputs[channel] : inputs[0];
      for (uint32_t at = 0; at < span; at++) p->controls.input[channel][at] = source ? source[done + at] : 0;
    }
    compute(p, (int)span);
    for (int channel = 0; channel < 2; channel++) collect(p, outputs[channel] + done, channel, (int)span);
    if ((p->clock += span) % BLOCK == 0) {
      p->hasFault |= settle(p, p->now);
      if (p->fadeLeft > 0) settle(p, p->before);
      retireSilent(p);
    }
    if (p->fadeLeft > 0) p->fadeLeft -= (int)span;
  }
}
