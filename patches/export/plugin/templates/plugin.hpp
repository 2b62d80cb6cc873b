// The instrument as a DPF plug-in, the same in every format.
#pragma once

#include <atomic>

#include "DistrhoPlugin.hpp"
#include "parameters.hpp"

START_NAMESPACE_DISTRHO

class InstrumentPlugin : public Plugin {
 public:
  InstrumentPlugin() : Plugin(parameters::COUNT, parameters::PROGRAMS, 0) { loadProgram(0); }
  ~InstrumentPlugin() override { instrument_free(player); }

 protected:
  const char *getName() const override { return name; }
  const char *getLabel() const override { return PLUGIN_LABEL; }
  const char *getDescription() const override { return description; }
  const char *getMaker() const override { return DISTRHO_PLUGIN_BRAND; }
  const char *getLicense() const override { return "unspecified"; }
  uint32_t getVersion() const override { return d_version(1, 0, 0); }
  int64_t getUniqueId() const override { return PLUGIN_NUMBER; }

  void initAudioPort(bool isInput, uint32_t index, AudioPort &port) override {
    port.groupId = kPortGroupStereo;
    Plugin::initAudioPort(isInput, index, port);
  }

  void initParameter(uint32_t index, Parameter &parameter) override {
    const instrument_control &control = parameters::at(index);
    parameter.hints = kParameterIsAutomatable;
    if (control.logarithmic && control.min > 0) parameter.hints |= kParameterIsLogarithmic;
    parameter.name = asText(control.label);
    parameter.symbol = parameters::SYMBOLS[index];
    parameter.unit = asText(control.unit);
    parameter.ranges = ParameterRanges(control.initial, control.min, control.max);
    if (control.choice_count == 0) return;
    ParameterEnumerationValue *choices = new ParameterEnumerationValue[control.choice_count];
    for (int choice = 0; choice < control.choice_count; choice++) {
      choices[choice].value = choice;
      choices[choice].label = asText(control.choices[choice]);
    }
    parameter.hints |= kParameterIsInteger;
    parameter.enumValues.count = control.choice_count;
    parameter.enumValues.restrictedMode = true;
    parameter.enumValues.values = choices;
  }

  void initProgramName(uint32_t program, String &title) override { title = asText(parameters::programName(program)); }

  // Hosts call these three on any thread, so the instrument itself is told only in `run`.
  float getParameterValue(uint32_t index) const override { return wanted[index]; }
  void setParameterValue(uint32_t index, float value) override { wanted[index] = value; }
  void loadProgram(uint32_t program) override {
    for (int index = 0; index < parameters::COUNT; index++) wanted[index] = instrument_preset_value(int(program) - 1, index);
  }

#if DISTRHO_PLUGIN_WANT_STATE
  void initState(uint32_t, State &) override {}
  void setState(const char *, const char *) override {}
#endif

  // At a rate that the instrument does not take, there is no player, and the plug-in is silent.
  void activate() override {
    instrument_free(player);
    player = instrument_new(getSampleRate());
    for (int index = 0; index < parameters::COUNT; index++) given[index] = parameters::at(index).initial;
  }

  void sampleRateChanged(double) override { activate(); }

  void run(const float **inputs, float **outputs, uint32_t frames, const MidiEvent *events, uint32_t count) override {
    if (!player) {
      for (int channel = 0; channel < 2; channel++) std::fill_n(outputs[channel], frames, 0.0f);
      return;
    }
    // Only changes are passed on, so that a knob stays where its MIDI controller has left it.
    for (int index = 0; index < parameters::COUNT; index++) {
      const float value = wanted[index];
      if (value != given[index]) instrument_set_at(player, index, given[index] = value);
    }
    followHost(getTimePosition());
    uint32_t done = 0;
    for (const MidiEvent *event = events; event < events + count; event++) {
      done = playUntil(inputs, outputs, done, std::min(event->frame, frames));
      if (event->size <= 3) instrument_midi(player, event->data[0], event->data[1], event->data[2]);
    }
    playUntil(inputs, outputs, done, frames);
  }

 private:
  const String name = asText(DISTRHO_PLUGIN_NAME_TEXT), description = asText(PLUGIN_DESCRIPTION);
  instrument *player = nullptr;
  std::atomic<float> wanted[parameters::COUNT + 1];
  float given[parameters::COUNT + 1];

  /// With a host that tells no time, the instrument keeps its own.
  void followHost(const TimePosition &time) {
    const TimePosition::BarBeatTick &place = time.bbt;
    if (!place.valid) return;
    // DPF counts the signature's beats, except in CLAP, where they are quarter notes. Only LV2's tempo is in those beats.
    double beatLength = 4 / place.beatType, tempo = place.beatsPerMinute;
#if defined(DISTRHO_PLUGIN_TARGET_CLAP)
    beatLength = 1;
#elif defined(DISTRHO_PLUGIN_TARGET_LV2)
    tempo *= beatLength;
#endif
    const double beats = (place.bar - 1.0) * place.beatsPerBar + (place.beat - 1) + place.tick / place.ticksPerBeat;
    instrument_transport(player, tempo, time.playing, beats * beatLength);
  }

  uint32_t playUntil(const float **inputs, float **outputs, uint32_t from, uint32_t to) {
    if (to <= from) return from;
    const float *in[2] = {};
    for (int channel = 0; channel < DISTRHO_PLUGIN_NUM_INPUTS; channel++) in[channel] = inputs[channel] + from;
    float *const out[2] = {outputs[0] + from, outputs[1] + from};
    instrument_process(player, INSTRUMENT_HAS_INPUT ? in : nullptr, out, to - from);
    return to;
  }

  /// DPF writes text into LV2's Turtle files as it stands, so there it is escaped first.
  static String asText(const char *text) {
#ifdef DISTRHO_PLUGIN_TARGET_LV2
    String escaped;
    for (char piece[8]; *text; text++) {
      const unsigned char byte = *text;
      std::snprintf(piece, sizeof piece, byte < ' ' || byte == '"' || byte == '\\' ? "\\u%04X" : "%c", byte);
      escaped += piece;
    }
    return escaped;
#else
    return String(text);
#endif
  }
};

Plugin *createPlugin() { return new InstrumentPlugin(); }

END_NAMESPACE_DISTRHO
