/* Plays an exported instrument, synth.c, from a script on standard input, and writes floats to standard output:
   all of the left channel, and then the right. Its arguments are the rate, the frames, the block size and an input file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "synth.h"

int main(int count, char **arguments) {
  synth *played = synth_new(atof(arguments[1])), *neighbour = synth_new(44100);
  if (!played) return synth_free(neighbour), 3;
  const long frames = atol(arguments[2]), block = atol(arguments[3]);
  float *samples = calloc(2 * frames, sizeof(float)), spare[2][5];
  FILE *input = count > 4 ? fopen(arguments[4], "rb") : NULL;
  if (input && fread(samples, sizeof(float), frames, input) == 0) return 4;
  synth_midi(neighbour, 0x90, 40, 100);
  for (long done = 0, due; done < frames;) {
    char verb[16] = "", name[256];
    float a, b, c;
    if (scanf("%ld %15s", &due, verb) != 2 || due > frames) due = frames;
    for (long span; done < due; done += span) {
      span = due - done < block ? due - done : block;
      const float *inputs[] = {samples + done, NULL};
      synth_process(played, input ? inputs : NULL, (float *[]){samples + done, samples + frames + done}, (uint32_t)span);
    }
    /* Another instrument plays in between, which must change nothing. */
    synth_process(neighbour, NULL, (float *[]){spare[0], spare[1]}, 5);
    if (!strcmp(verb, "midi") && scanf("%f %f %f", &a, &b, &c) == 3) synth_midi(played, (uint8_t)a, (uint8_t)b, (uint8_t)c);
    if (!strcmp(verb, "set") && scanf("%255s %f", name, &a) == 2 && !synth_set(played, name, a)) fprintf(stderr, "no control %s\n", name);
    if (!strcmp(verb, "preset") && scanf("%f", &a) == 1) synth_load_preset(played, (int)a);
    if (!strcmp(verb, "names")) fprintf(stderr, "%s\n%s\n", synth_control_at(0)->label, synth_preset_name(0));
    if (!strcmp(verb, "transport") && scanf("%f %f %f", &a, &b, &c) == 3) synth_transport(played, a, (int)b, c);
    if (!strcmp(verb, "reset")) synth_reset(played);
  }
  if (synth_take_fault(played)) fprintf(stderr, "fault\n");
  fwrite(samples, sizeof(float), 2 * frames, stdout);
  if (input) fclose(input);
  free(samples);
  synth_free(played);
  synth_free(neighbour);
  return 0;
}
