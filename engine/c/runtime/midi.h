/* ---- MIDI ---- */

enum { TOP = 0x3fff, CENTRE = 0x2000, NO_PARAMETER = 0x3fff, USUAL_VOLUME = 100 * 129 };
enum { VOLUME = 7, EXPRESSION = 11, SUSTAIN = 64, SOSTENUTO = 66, FINGER_SLIDE = 74, ALL_SOUND_OFF = 120, RESET_ALL = 121 };

#define EACH_CHANNEL for (Channel *other = p->channel; other < p->channel + 16; other++)

static int follows(const Channel *channel, const Channel *other) { return channel == other || channel->master == other; }
static int isDown(const Channel *channel, int pedal) { return channel && (channel->controller[pedal] >= CENTRE || isDown(channel->master, pedal)); }
static int sustains(const Channel *channel, int key) { return isDown(channel, SUSTAIN) || (channel->caught[key] && isDown(channel, SOSTENUTO)); }

static double semitonesOf(const Channel *channel) {
  return channel ? channel->bend * channel->bendRange + channel->coarseTuning + (channel->fineTuning - CENTRE) / (double)CENTRE : 0;
}

static double slideOf(const Channel *channel) { return channel ? channel->controller[FINGER_SLIDE] / (double)TOP : 0; }

/* A controller that the patch has a use for loses its usual meaning. */
static int isUsed(int controller) {
  for (const Follower *follower = FOLLOWERS; follower->controller >= 0; follower++) {
    if (follower->controller == controller) return 1;
  }
  return 0;
}

static double gainOf(const Channel *channel) {
  if (!channel) return 1;
  const double volume = isUsed(VOLUME) ? 1 : channel->controller[VOLUME] / (double)USUAL_VOLUME;
  const double expression = isUsed(EXPRESSION) ? 1 : channel->controller[EXPRESSION] / (double)TOP;
  return volume * volume * (expression * expression);
}

/* In MPE a channel soon belongs to another finger, whose gestures must not reach this note's tail. */
static int hasLeft(const Player *p, const Voice *voice) { return p->channel[voice->channel].master && voice->phase != HELD && !voice->fresh; }

static void followChannel(Player *p, Voice *voice) {
  const Channel *channel = &p->channel[voice->channel], *master = channel->master;
  const int samples = voice->fresh ? 0 : samplesIn(p, VOICE_SMOOTHING_SECONDS);
  Ramp *control = voice->control;
  if (!hasLeft(p, voice)) voice->semitones = semitonesOf(channel), voice->slide = slideOf(channel), voice->gain = gainOf(channel);
  const double pitch = voice->key + (voice->semitones + semitonesOf(master));
  if (samples == 0 || pitch != control[PITCH].target) moveTo(p, &control[PITCH], pitch, samples), followPitch(voice);
  moveTo(p, &control[SLIDE], fmin(1, voice->slide + slideOf(master)), samples);
  if (isGated(voice)) moveTo(p, &control[PRESSURE], fmin(1, voice->pressure + (master ? master->pressure : 0)), samples);
  if (voice->phase != FADING) moveTo(p, &control[PRESENCE], voice->gain * gainOf(master), samples);
}

static void assign(Player *p, Voice *voice, int channel, int key, double velocity) {
  Ramp *pitch = &voice->control[PITCH];
  pitch->value += key - voice->key, pitch->target += key - voice->key, pitch->isFlat = 0;
  followPitch(voice);
  voice->channel = channel, voice->key = key, voice->pressure = p->channel[channel].pressure;
  moveTo(p, &voice->control[VELOCITY], velocity, voice->fresh ? 0 : samplesIn(p, VOICE_SMOOTHING_SECONDS));
  followChannel(p, voice);
}

/* Mono restarts the envelopes and glides at every note. Legato glides only between joined notes, with no restart. */
static void playAlone(Player *p, int channel, int key, double velocity) {
  Voice *voice = p->voice;
  const int joined = IS_LEGATO && isGated(voice) && !voice->strikeSamples;
  if (IS_LEGATO ? joined : voice->phase != IDLE) voice->dueLeap += voice->key - key;
  if (joined) voice->phase = HELD, p->jumps = 1;
  else restart(p, voice);
  assign(p, voice, channel, key, joined ? voice->control[VELOCITY].target : velocity);
}

static void press(Player *p, int channel, int key, double velocity) {
  p->channel[channel].pressed[key] = ++p->notesPlayed;
  p->channel[channel].velocity[key] = (float)velocity;
  if (!IS_POLY) {
    playAlone(p, channel, key, velocity);
    return;
  }
  Voice *doubled = NULL;
  EACH_VOICE {
    if (doubled || !isGated(voice) || voice->channel != channel || voice->key != key) continue;
    if (voice->dueTrigger) doubled = voice;
    else release(p, voice);
  }
  assign(p, doubled ? restart(p, doubled) : startVoice(p), channel, key, velocity);
}

static void lift(Player *p, int channel, int key) {
  p->channel[channel].pressed[key] = 0;
  EACH_VOICE {
    if (voice->phase != HELD || voice->channel != channel || voice->key != key) continue;
    int last = 0;
    for (int note = 0; !IS_POLY && note < 16 * 128; note++) {
      if (p->channel[note / 128].pressed[note % 128] > p->channel[last / 128].pressed[last % 128]) last = note;
    }
    const Channel *earlier = &p->channel[last / 128];
    if (!IS_POLY && earlier->pressed[last % 128]) playAlone(p, last / 128, last % 128, earlier->velocity[last % 128]);
    else if (sustains(&p->channel[channel], key)) voice->phase = SUSTAINED;
    else release(p, voice);
  }
}

static void endNotes(Player *p, Channel *channel, int atOnce) {
  const int number = (int)(channel - p->channel);
  memset(channel->pressed, 0, sizeof channel->pressed);
  EACH_VOICE if (voice->channel == number) lift(p, number, voice->key);
  EACH_VOICE if (atOnce && voice->channel == number) fadeOut(p, voice);
}

/* A key of -1 means all of the channel's. */
static void setPressure(Player *p, const Channel *channel, double pressure, int key) {
  EACH_VOICE {
    const Channel *own = &p->channel[voice->channel];
    const int isMeant = key < 0 ? own == channel : voice->key == key && follows(own, channel);
    if (isMeant && isGated(voice) && !hasLeft(p, voice)) voice->pressure = pressure;
  }
}

/* Turns the controller nodes, and unless told not to the knobs that have learnt the controller. */
static void moveFollowers(Player *p, const Channel *channel, int controller, int withLearnt) {
  const int position = channel->controller[controller], step = position / 129;
  for (const Follower *follower = FOLLOWERS; follower->controller >= 0; follower++) {
    const double *values = follower->values;
    if (follower->controller != controller || (values && (!withLearnt || (controller == FINGER_SLIDE && channel->master)))) continue;
    double value = values ? values[step] : position / (double)TOP;
    if (values && position % 129) value += position % 129 / 129.0 * (values[step + 1] - values[step]);
    moveTo(p, &p->knob[follower->control], value, samplesIn(p, KNOB_SECONDS));
  }
}

static void resetControllers(Channel *channel) {
  channel->bend = channel->pressure = 0;
  channel->parameter = NO_PARAMETER;
  for (size_t each = 0; each < sizeof RESETS / sizeof *RESETS; each++) channel->controller[RESETS[each][0]] = RESETS[each][1];
}

/* Data entry, for the registered parameters 0, 1, 2 and 6: bend range, fine and coarse tuning, and an MPE zone. */
static void enterData(Player *p, Channel *channel, int value, int isFine) {
  const int number = (int)(channel - p->channel);
  const double range = isFine ? floor(channel->bendRange) + (value < 99 ? value : 99) / 100.0 : value;
  if (channel->parameter == 1) channel->fineTuning = isFine ? (channel->fineTuning & ~0x7f) | value : value << 7;
  if (channel->parameter == 2 && !isFine) channel->coarseTuning = value - 64;
  EACH_CHANNEL {
    if (channel->parameter == 0 && (other == channel || (channel->master && other->master == channel->master))) other->bendRange = range;
    if (channel->parameter != 6 || isFine || number % 15 != 0) continue;
    const int isClaimed = value > 0 && abs((int)(other - channel)) <= value;
    if (!isClaimed && (other->master ? other->master : other) != channel) continue;
    other->master = isClaimed && other != channel ? channel : NULL;
    other->bendRange = other->master ? 48 : 2;
  }
}

static void control(Player *p, Channel *channel, int controller, int value) {
  EACH_CHANNEL {
    if (controller != SOSTENUTO || !follows(other, channel) || isDown(other, SOSTENUTO)) continue;
    for (int key = 0; key < 128; key++) other->caught[key] = other->pressed[key] > 0;
  }
  for (size_t each = 0; controller == RESET_ALL && each < sizeof RESETS / sizeof *RESETS; each++) {
    const int hasMoved = channel->controller[RESETS[each][0]] != RESETS[each][1];
    channel->controller[RESETS[each][0]] = RESETS[each][1];
    moveFollowers(p, channel, RESETS[each][0], hasMoved);
  }
  channel->controller[controller] = (uint16_t)(129 * value);
  if (controller == 101) channel->parameter = value << 7 | (channel->parameter & 0x7f);
  if (controller == 100) channel->parameter = (channel->parameter & ~0x7f) | value;
  if (controller == 98 || controller == 99) channel->parameter = NO_PARAMETER;
  if (controller == 6 || controller == 38) enterData(p, channel, value, controller == 38);
  moveFollowers(p, channel, controller, 1);
  if (controller >= 32 && controller < 64 && !isUsed(controller)) {
    channel->controller[controller - 32] = (uint16_t)((channel->controller[controller - 32] & ~0x7f) | value);
    moveFollowers(p, channel, controller - 32, 1);
  }
  EACH_CHANNEL {
    if (!follows(other, channel)) continue;
    if (controller == RESET_ALL) resetControllers(other), setPressure(p, other, 0, -1);
    if (controller == ALL_SOUND_OFF || controller >= 123) endNotes(p, other, controller == ALL_SOUND_OFF);
  }
  if (controller != SUSTAIN && controller != SOSTENUTO && controller < ALL_SOUND_OFF) return;
  EACH_VOICE {
    if (voice->phase == SUSTAINED && !voice->strikeSamples && !sustains(&p->channel[voice->channel], voice->key)) release(p, voice);
  }
}

void patch_midi(Player *p, uint8_t status, uint8_t first, uint8_t second) {
  const int kind = status >> 4, number = status & 15, a = first & 0x7f, b = second & 0x7f, bend = (b << 7) + a - CENTRE;
  Channel *channel = &p->channel[number];
  if (kind == 0x9 && b > 0) press(p, number, a, b / 127.0);
  else if (kind == 0x8 || kind == 0x9) lift(p, number, a);
  if (kind == 0xa) setPressure(p, channel, b / 127.0, a);
  if (kind == 0xb) control(p, channel, a, b);
  if (kind == 0xd) setPressure(p, channel, channel->pressure = a / 127.0, -1);
  if (kind == 0xe) channel->bend = bend / (double)(bend > 0 ? CENTRE - 1 : CENTRE);
  EACH_VOICE if (kind >= 0xa && voice->phase != IDLE && follows(&p->channel[voice->channel], channel)) followChannel(p, voice);
}
