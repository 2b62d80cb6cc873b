// LV2 knows parameters by their symbols, and has tapers, so DPF serves it as it is.
#define DISTRHO_PLUGIN_TARGET_LV2
#include "DistrhoPluginMain.cpp"
#include "plugin.hpp"
