#ifndef PATCH_INCLUDED
#define PATCH_INCLUDED

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/*{counts}*/

/* One instrument. Any number can play at once, but only one thread at a time may call on each. */
struct patch_;
#ifndef SIDEBAND_SOURCE
typedef struct patch_ patch_;
#endif

/* NULL if the rate is not from 22,050 to 192,000 Hz, or memory is short. No other call allocates. */
struct patch_ *patch_new(double sample_rate);
void patch_free(struct patch_ *);

/* The same in the caller's own memory, which needs no alignment, and no call to free it. */
size_t patch_size(double sample_rate);
struct patch_ *patch_init(void *memory, double sample_rate);

/* Writes two channels. `inputs` may be NULL, and so may its second channel. They may be the outputs themselves. */
void patch_process(struct patch_ *, const float *const *inputs, float *const *outputs, uint32_t frames);

/* A MIDI channel message, which acts before the next sample. */
void patch_midi(struct patch_ *, uint8_t status, uint8_t first, uint8_t second);

/* Says where the song is at the next sample, in quarter notes. Call it before each block, or whenever something changes.
   Until then the transport plays from beat 0, at the patch's own tempo. A beat that is NaN leaves the place as it is. */
void patch_transport(struct patch_ *, double tempo, int playing, double beat);

/* Ends every note and echo at once. Controls stay where they are. */
void patch_reset(struct patch_ *);

/* Whether something has blown up since the last call. Its samples were silenced, and its state restarted. */
int patch_take_fault(struct patch_ *);

/* A knob, or a switch, whose value is the number of one of its choices. */
typedef struct {
  const char *name; /* "node.inlet" */
  const char *label;
  const char *unit;
  float initial, min, max; /* The travel guides, and clips nothing. */
  int logarithmic;
  int choice_count; /* 0 for a knob */
  const char *const *choices;
} patch_control;

/* The panel's come first. NULL past the last. */
const patch_control *patch_control_at(int index);
/* -1 if there is no such control. */
int patch_find(const char *control);

/* Knobs move over 20 ms and switches crossfade over 10, except before the first sample. 0 if there is no such control. */
int patch_set(struct patch_ *, const char *control, float value);
int patch_set_at(struct patch_ *, int index, float value);
/* Where a control is, or is going. A MIDI controller may have moved it. */
float patch_get_at(const struct patch_ *, int index);

/* NULL and 0 past the last. */
const char *patch_preset_name(int preset);
int patch_load_preset(struct patch_ *, int preset);
/* What a preset gives a control, or if it gives it nothing, the control's initial value. */
float patch_preset_value(int preset, int index);

#ifdef __cplusplus
}
#endif

#endif
