#include "stopwatch.h"
#include "synth.h"

static synth *player;

static void start(void) {
  const int notes[] = {NOTES};
  player = synth_new(RATE);
  for (size_t each = 0; each < sizeof notes / sizeof *notes; each++) synth_midi(player, 0x90, notes[each], 127);
}

static const float *next(void) {
  static float left[BLOCK], right[BLOCK];
  synth_process(player, NULL, (float *[]){left, right}, BLOCK);
  return left;
}
