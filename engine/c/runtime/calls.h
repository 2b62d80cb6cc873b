/* ---- The other calls of the header ---- */

#define ALIGNMENT 64

/* Gives each delay line its place after `start`, if there is a player, and returns the bytes that they all take. */
static size_t placeLines(Player *p, char *start, double rate) {
  double needed[SHARED_LINES + VOICE_LINES] = {0};
  size_t bytes = 0;
  followRate(p ? &p->controls : NULL, needed, rate);
  for (int each = 0; each < INSTANCES; each++) {
    for (int index = 0; index < SHARED_LINES + GROUPS * VOICE_LINES; index++) {
      const int isShared = index < SHARED_LINES, own = isShared ? 0 : (index - SHARED_LINES) % VOICE_LINES;
      const double least = needed[isShared ? index : SHARED_LINES + own];
      uint32_t entries = BLOCK;
      if (least == 0) continue;
      while (entries < least) entries *= 2;
      if (p) {
        Memory *m = &p->instances[each].memory;
        Line *line = isShared ? &m->line[index] : &m->group[(index - SHARED_LINES) / VOICE_LINES].line[own];
        line->entries = (float *)(start + bytes), line->mask = entries - 1;
      }
      bytes += entries * (isShared ? sizeof(float) : sizeof(Vector));
    }
  }
  return bytes;
}

size_t patch_size(double rate) {
  if (!(rate >= LOWEST_RATE && rate <= HIGHEST_RATE)) return 0;
  return 2 * ALIGNMENT + sizeof(Player) + placeLines(NULL, NULL, rate);
}

/* All but the channels and the knobs is as it was before the first sample. */
static void begin(Player *p) {
  memset(p->instances, 0, sizeof p->instances);
  memset(p->voice, 0, sizeof p->voice);
  memset(p + 1, 0, placeLines(p, (char *)(p + 1), p->rate));
  p->now = p->instances, p->before = p->instances + INSTANCES - 1;
  p->now->variant = VARIANTS;
  p->clock = p->since = 0, p->beat = 0, p->fadeLeft = 0, p->jumps = 1;
  locate(p, 0);
  EACH_VOICE {
    for (int slot = 0; slot < VOICE_CONTROLS; slot++) moveTo(p, &voice->control[slot], BEFORE_ANY_NOTE[slot], 0);
    voice->control[INDEX].value = (double)(voice - p->voice);
    voice->key = (int)BEFORE_ANY_NOTE[PITCH];
  }
  followSwitches(p);
}

/* Just before the player lies a pointer to the memory as it was given. */
Player *patch_init(void *memory, double rate) {
  if (!memory || !patch_size(rate)) return NULL;
  Player *p = (Player *)((char *)memory + 2 * ALIGNMENT - (uintptr_t)memory % ALIGNMENT);
  ((void **)p)[-1] = memory;
  memset(p, 0, sizeof *p);
  p->rate = rate;
  for (int index = 0; index < CONTROLS; index++) moveTo(p, &p->knob[index], INITIAL[index], 0);
  EACH_CHANNEL {
    other->bendRange = 2, other->fineTuning = CENTRE, other->controller[VOLUME] = USUAL_VOLUME;
    resetControllers(other);
  }
  begin(p);
  return p;
}

Player *patch_new(double rate) { return patch_size(rate) ? patch_init(malloc(patch_size(rate)), rate) : NULL; }

void patch_free(Player *p) {
  if (p) free(((void **)p)[-1]);
}

void patch_reset(Player *p) {
  EACH_CHANNEL resetControllers(other), memset(other->pressed, 0, sizeof other->pressed);
  for (int index = 0; index < CONTROLS; index++) moveTo(p, &p->knob[index], p->knob[index].target, 0);
  begin(p);
}

int patch_take_fault(Player *p) {
  const int hasFault = p->hasFault;
  p->hasFault = 0;
  return hasFault;
}

const patch_control *patch_control_at(int index) { return index >= 0 && index < PATCH_CONTROLS ? &DESCRIPTIONS[index] : NULL; }

int patch_find(const char *name) {
  for (int index = 0; name && index < PATCH_CONTROLS; index++) {
    if (strcmp(DESCRIPTIONS[index].name, name) == 0) return index;
  }
  return -1;
}

int patch_set_at(Player *p, int index, float value) {
  const patch_control *described = patch_control_at(index);
  if (!described) return 0;
  if (!(fabsf(value) < INFINITY) || value == (float)p->knob[index].target) return 1;
  if (described->choice_count > 0) p->knob[index].target = fmin(fmax(floor(value + 0.5), 0), described->choice_count - 1);
  else moveTo(p, &p->knob[index], value, p->clock > 0 ? samplesIn(p, KNOB_SECONDS) : 0);
  if (p->clock == 0) followSwitches(p);
  return 1;
}

int patch_set(Player *p, const char *name, float value) { return patch_set_at(p, patch_find(name), value); }

float patch_get_at(const Player *p, int index) { return patch_control_at(index) ? (float)p->knob[index].target : 0; }

const char *patch_preset_name(int preset) { return preset >= 0 && preset < PATCH_PRESETS ? PRESET_NAMES[preset] : NULL; }

int patch_load_preset(Player *p, int preset) {
  for (const PresetValue *each = PRESET_VALUES; each->preset >= 0; each++) {
    if (each->preset == preset) patch_set_at(p, each->control, each->value);
  }
  return patch_preset_name(preset) != NULL;
}

float patch_preset_value(int preset, int index) {
  for (const PresetValue *each = PRESET_VALUES; each->preset >= 0; each++) {
    if (each->preset == preset && each->control == index) return each->value;
  }
  return patch_control_at(index) ? DESCRIPTIONS[index].initial : 0;
}
