// Plays copies of a Faust program, each with VOICES of the FREQUENCIES.
#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "stopwatch.h"

struct dsp {};
struct Meta {
  void declare(const char *, const char *) {}
};
struct UI : std::map<std::string, float *> {
  void openVerticalBox(const char *) {}
  void closeBox() {}
  void addHorizontalSlider(const char *label, float *value, float, float, float, float) { (*this)[label] = value; }
};

#include "program.h"

static const float frequencies[] = {FREQUENCIES};
constexpr int COPIES = sizeof frequencies / sizeof *frequencies / VOICES;
static mydsp copies[COPIES];
static float *vibratos[COPIES], *sweeps[COPIES];

static void start() {
  for (int copy = 0; copy < COPIES; copy++) {
    UI sliders;
    copies[copy].init(RATE);
    copies[copy].buildUserInterface(&sliders);
    for (int voice = 0; voice < VOICES; voice++) *sliders["note" + std::to_string(voice)] = frequencies[copy * VOICES + voice];
    vibratos[copy] = sliders["vibrato"], sweeps[copy] = sliders["sweep"];
  }
}

static const float *next() {
  alignas(64) static float mix[BLOCK], own[BLOCK];
  static long blocks;
  const double angle = 2 * M_PI * (blocks++ + 0.5) * BLOCK / RATE;
  const float vibrato = MOVES_SLIDERS ? 1 + VIBRATO_DEPTH * sin(VIBRATO_HERTZ * angle) : 1;
  const float sweep = MOVES_SLIDERS ? 0.5 + 0.5 * sin(SWEEP_HERTZ * angle) : 0.5;
  for (int copy = 0; copy < COPIES; copy++) {
    if (MOVES_SLIDERS) *vibratos[copy] = vibrato, *sweeps[copy] = sweep;
    float *output = copy == 0 ? mix : own;
    copies[copy].compute(BLOCK, nullptr, &output);
    for (int at = 0; copy > 0 && at < BLOCK; at++) mix[at] += own[at];
  }
  return mix;
}
