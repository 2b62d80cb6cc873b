/* ---- The transport ---- */

/* In beats. A host whose place is nearer than this to ours has not moved. */
#define SAME_PLACE 0.01

static double beatOf(const Player *p) { return p->beat + (double)(p->clock - p->since) * p->knob[TRANSPORT_SPEED].target / (60 * p->rate); }

static void countUp(Player *p, int control) { moveTo(p, &p->knob[control], fmod(p->knob[control].target, 1e6) + 1, 0); }

static void locate(Player *p, double beat) {
  p->beat = beat, p->since = p->clock;
  moveTo(p, &p->knob[TRANSPORT_BEAT], fmod(beat, GREAT_CYCLE), 0);
  countUp(p, TRANSPORT_MOVES);
}

void patch_transport(Player *p, double tempo, int playing, double beat) {
  const int starts = playing && !p->knob[TRANSPORT_PLAYING].target;
  tempo = tempo > 0 ? fmin(fmax(tempo, LOWEST_TEMPO), HIGHEST_TEMPO) : p->knob[TRANSPORT_TEMPO].target;
  if (tempo != p->knob[TRANSPORT_TEMPO].target) {
    p->beat = beatOf(p), p->since = p->clock;
    moveTo(p, &p->knob[TRANSPORT_TEMPO], tempo, p->clock > 0 ? samplesIn(p, KNOB_SECONDS) : 0);
    moveTo(p, &p->knob[TRANSPORT_SPEED], (float)tempo, 0);
  }
  if (!playing != !p->knob[TRANSPORT_PLAYING].target) moveTo(p, &p->knob[TRANSPORT_PLAYING], playing != 0, 0);
  /* While the song is stopped, LFOs and arpeggios go on by themselves. */
  const int isTold = playing && fabs(beat) < INFINITY;
  const double distance = isTold ? fabs(beat - beatOf(p)) : 0;
  if (isTold && (starts || distance > SAME_PLACE)) locate(p, beat);
  /* The turn of a loop starts sequences again. */
  if (starts || distance > 0.5) countUp(p, TRANSPORT_STARTS);
}
