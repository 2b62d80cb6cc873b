// The instrument's controls as a host's parameters.
//
// DPF numbers parameters by their place and has no tapers in CLAP and VST3. So clap.cpp and vst3.cpp stand between it
// and the host. They give each parameter an id made from its name, which survives edits to the panel, and its taper.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "DistrhoPluginInfo.h"

namespace parameters {

constexpr int COUNT = INSTRUMENT_PANEL_CONTROLS;
constexpr uint32_t IDS[] = {PARAMETER_IDS};
constexpr const char *SYMBOLS[] = {PARAMETER_SYMBOLS};

inline const instrument_control &at(int index) { return *instrument_control_at(index); }

/// -1 for an id that is not ours, such as that of a control which the patch once had.
inline int indexOf(uint32_t id) {
  const int index = std::find(IDS, IDS + COUNT, id) - IDS;
  return index < COUNT ? index : -1;
}

inline bool isKnob(int index) { return index >= 0 && at(index).choice_count == 0; }
inline bool isTapered(int index) { return index >= 0 && at(index).logarithmic; }

/// A taper keeps equal ratios. One that reaches 0 turns linear below a thousandth of its reach, as the editor's does.
inline double knee(int index) { return 1e-3 * std::max(std::fabs(at(index).min), std::fabs(at(index).max)); }

inline double warp(int index, double value) {
  return !isTapered(index) ? value : at(index).min > 0 ? std::log(value) : std::asinh(value / knee(index));
}

inline double clamp(int index, double value) { return std::min<double>(at(index).max, std::max<double>(at(index).min, value)); }

inline double valueAt(int index, double position) {
  const double low = warp(index, at(index).min), warped = low + position * (warp(index, at(index).max) - low);
  return clamp(index, !isTapered(index) ? warped : at(index).min > 0 ? std::exp(warped) : knee(index) * std::sinh(warped));
}

inline double positionOf(int index, double value) {
  const double low = warp(index, at(index).min);
  return (warp(index, clamp(index, value)) - low) / (warp(index, at(index).max) - low);
}

/// The position on a knob with no taper.
inline double share(int index, double value) { return (value - at(index).min) / (double(at(index).max) - at(index).min); }

inline void writeValue(char *text, size_t size, double value, const char *unit = "") {
  std::snprintf(text, size, std::fabs(value) < 1000 ? "%.4g%s%s" : "%.0f%s%s", value, *unit ? " " : "", unit);
}

inline bool readValue(const char *text, double *value) {
  char *end;
  *value = std::strtod(text, &end);
  return end != text && std::isfinite(*value);
}

/// The first program is the patch as it was exported, and the others are its presets.
constexpr int PROGRAMS = 1 + INSTRUMENT_PRESETS;
inline const char *programName(int program) { return program == 0 ? "As exported" : instrument_preset_name(program - 1); }

}  // namespace parameters
