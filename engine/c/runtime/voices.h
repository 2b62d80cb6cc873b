/* ---- Voices ---- */

static int isGated(const Voice *voice) { return voice->phase >= SUSTAINED; }

static void followPitch(Voice *voice) {
  const Ramp *pitch = &voice->control[PITCH];
  const double from = 440 * pow(2, (pitch->value - 69) / 12), to = 440 * pow(2, (pitch->target - 69) / 12);
  const Ramp frequency = {from, to, pitch->remaining ? pow(to / from, 1.0 / pitch->remaining) : 1, pitch->remaining, 1, 0};
  voice->control[FREQUENCY] = frequency;
}

static void fadeOut(Player *p, Voice *voice) {
  if (voice->phase == IDLE) return;
  voice->phase = FADING;
  voice->strikeSamples = 0;
  moveTo(p, &voice->control[PRESENCE], 0, samplesIn(p, VOICE_FADE_SECONDS));
  p->jumps = 1;
}

static void release(Player *p, Voice *voice) {
  p->jumps = 1;
  if (voice->dueTrigger) voice->phase = SUSTAINED, voice->strikeSamples = 1 + samplesIn(p, STRIKE_SECONDS);
  else if (p->now->variant->gated) voice->phase = RELEASED;
  else fadeOut(p, voice);
}

/* Among idle lanes the lowest wins, which keeps the sounding ones in few vectors. */
static Voice *leastWorthFrom(Player *p, Phase least) {
  Voice *best = NULL;
  EACH_VOICE {
    if (voice->phase < least) continue;
    if (voice->phase == IDLE) return voice;
    if (!best || (voice->phase == best->phase ? voice->serial < best->serial : voice->phase < best->phase)) best = voice;
  }
  return best;
}

static Voice *restart(Player *p, Voice *voice) {
  voice->fresh |= voice->phase == IDLE;
  voice->phase = HELD;
  voice->dueTrigger = p->jumps = 1;
  voice->serial = ++p->notesPlayed;
  voice->quietSamples = voice->strikeSamples = 0;
  return voice;
}

/* A stolen voice fades in its own lane, so the note starts on time and clean. */
static Voice *startVoice(Player *p) {
  int playing = 0;
  EACH_VOICE playing += voice->phase >= RELEASED;
  if (playing >= VOICES) fadeOut(p, leastWorthFrom(p, RELEASED));
  return restart(p, leastWorthFrom(p, IDLE));
}

static void clearVoice(Instance *instance, int index) {
  Group *group = &instance->memory.group[index / LANES];
  for (int state = 0; state < VOICE_STATES; state++) group->state[state][index % LANES] = 0;
  for (Line *line = group->line; line < group->line + VOICE_LINES; line++) {
    for (size_t entry = 0; line->entries && entry <= line->mask; entry++) line->entries[entry * LANES + index % LANES] = 0;
  }
}

/* Does what jumps at the coming sample. Returns whether something will jump at the next one too. */
static int jumpVoices(Player *p) {
  int pulses = 0, sounding = 0, *listed = p->controls.sounding;
  EACH_VOICE {
    const int index = (int)(voice - p->voice);
    Ramp *control = voice->control;
    if (voice->strikeSamples == 1) voice->strikeSamples = 0, release(p, voice);
    if (voice->phase == FADING && control[PRESENCE].remaining <= 1) voice->phase = IDLE;
    /* A note that takes over a sounding one dips the gate for a sample, so that envelopes restart from the gate alone. */
    const int dips = voice->dueTrigger && !voice->fresh && control[GATE].value == 1;
    control[GATE].value = isGated(voice) && !dips;
    control[TRIGGER].value = voice->dueTrigger;
    control[LEAP].value = voice->dueLeap;
    pulses |= voice->dueTrigger || voice->dueLeap;
    for (int each = 0; voice->fresh && each < INSTANCES; each++) clearVoice(&p->instances[each], index);
    voice->fresh = voice->dueTrigger = voice->dueLeap = 0;
    if (voice->phase == IDLE) continue;
    if (sounding == 0 || listed[-1] != index / LANES) *listed++ = index / LANES;
    p->controls.lone = sounding++ ? -1 : index;
  }
  *listed = -1;
  if (sounding == 0) p->controls.lone = -1;
  return pulses;
}

/* How many samples may pass, up to `limit`, before a fade or a strike ends. */
static int smoothSamples(Player *p, int limit) {
  EACH_VOICE {
    const int left = voice->phase == FADING ? voice->control[PRESENCE].remaining : voice->strikeSamples;
    if (left > 0 && left - 1 < limit) limit = left - 1;
  }
  return limit;
}

/* A released voice is over once it has been silent for longer than its longest delay line. */
static void retireSilent(Player *p) {
  double patience = SILENCE_SECONDS * p->rate, longest = 0;
  for (int index = 0; index < VOICE_LINES; index++) {
    if (p->now->variant->lines[SHARED_LINES + index] != '-') longest = fmax(longest, p->now->memory.group[0].line[index].mask + 1.0);
  }
  EACH_VOICE {
    if (voice->phase != RELEASED) continue;
    const int index = (int)(voice - p->voice);
    Vector *peak = &p->now->memory.group[index / LANES].peak;
    voice->quietSamples = (*peak)[index % LANES] > SILENCE ? 0 : voice->quietSamples + BLOCK;
    (*peak)[index % LANES] = 0;
    if (voice->quietSamples < patience + longest) continue;
    voice->phase = IDLE;
    moveTo(p, &voice->control[PRESENCE], 0, 0);
  }
}
