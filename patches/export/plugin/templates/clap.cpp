// DPF's CLAP plug-in, with lasting parameter ids, tapers and presets. A tapered knob runs from 0 to 1 for the host.
#define DISTRHO_PLUGIN_TARGET_CLAP
// Without this, DPF saves no parameters either.
#define DISTRHO_PLUGIN_WANT_STATE 1
#define clap_entry dpf_clap_entry
#include "DistrhoPluginMain.cpp"
#undef clap_entry

#include "clap-presets.hpp"
#include "plugin.hpp"

namespace {
using namespace parameters;

const clap_plugin_entry_t &dpfEntry = dpf_clap_entry;

const clap_plugin_factory_t *dpfFactory() {
  return static_cast<const clap_plugin_factory_t *>(dpfEntry.get_factory(CLAP_PLUGIN_FACTORY_ID));
}

/// DPF's own functions, which are the same for every instance.
const clap_plugin_t &dpf(const clap_plugin_t *first = nullptr) {
  static const clap_plugin_t functions = *first;
  return functions;
}

const clap_plugin_params_t *dpfParams(const clap_plugin_t *plugin) {
  return static_cast<const clap_plugin_params_t *>(dpf().get_extension(plugin, CLAP_EXT_PARAMS));
}

double fromHost(int index, double value) { return isTapered(index) ? valueAt(index, value) : value; }
double toHost(int index, double value) { return isTapered(index) ? positionOf(index, value) : value; }

/// The host's events as DPF wants them. It is done with each before it asks for the next.
struct Events {
  const clap_input_events_t *host;
  clap_event_param_value_t changed = {};
  const clap_input_events_t list = {this, size, get};

  static uint32_t CLAP_ABI size(const clap_input_events_t *list) {
    const clap_input_events_t *host = static_cast<Events *>(list->ctx)->host;
    return host ? host->size(host) : 0;
  }

  static const clap_event_header_t *CLAP_ABI get(const clap_input_events_t *list, uint32_t place) {
    static const clap_event_header_t nothing = {sizeof nothing, 0, CLAP_CORE_EVENT_SPACE_ID, CLAP_EVENT_NOTE_END, 0};
    Events &self = *static_cast<Events *>(list->ctx);
    const clap_event_header_t *event = self.host->get(self.host, place);
    if (event->space_id != CLAP_CORE_EVENT_SPACE_ID) return &nothing;
    if (event->type != CLAP_EVENT_PARAM_VALUE) return event;
    self.changed = *reinterpret_cast<const clap_event_param_value_t *>(event);
    const int index = indexOf(self.changed.param_id);
    if (index < 0) return &nothing;
    self.changed.param_id = index;
    self.changed.value = fromHost(index, self.changed.value);
    return &self.changed.header;
  }
};

uint32_t CLAP_ABI count(const clap_plugin_t *) { return COUNT; }

bool CLAP_ABI getInfo(const clap_plugin_t *plugin, uint32_t index, clap_param_info_t *info) {
  if (int(index) >= COUNT || !dpfParams(plugin)->get_info(plugin, index, info)) return false;
  info->id = IDS[index];
  info->module[0] = 0;
  for (double *value : {&info->min_value, &info->max_value, &info->default_value}) *value = toHost(index, *value);
  return true;
}

bool CLAP_ABI getValue(const clap_plugin_t *plugin, clap_id id, double *value) {
  const int index = indexOf(id);
  if (index < 0 || !dpfParams(plugin)->get_value(plugin, index, value)) return false;
  *value = toHost(index, *value);
  return true;
}

bool CLAP_ABI toText(const clap_plugin_t *plugin, clap_id id, double value, char *text, uint32_t size) {
  const int index = indexOf(id);
  if (!isKnob(index)) return index >= 0 && dpfParams(plugin)->value_to_text(plugin, index, std::round(value), text, size);
  writeValue(text, size, fromHost(index, value), at(index).unit);
  return true;
}

bool CLAP_ABI fromText(const clap_plugin_t *plugin, clap_id id, const char *text, double *value) {
  const int index = indexOf(id);
  if (!isKnob(index)) return index >= 0 && dpfParams(plugin)->text_to_value(plugin, index, text, value);
  if (!readValue(text, value)) return false;
  *value = toHost(index, *value);
  return true;
}

void CLAP_ABI flush(const clap_plugin_t *plugin, const clap_input_events_t *in, const clap_output_events_t *out) {
  Events events{in};
  dpfParams(plugin)->flush(plugin, &events.list, out);
}

clap_process_status CLAP_ABI process(const clap_plugin_t *plugin, const clap_process_t *given) {
  Events events{given->in_events};
  clap_process_t changed = *given;
  changed.in_events = &events.list;
  return dpf().process(plugin, &changed);
}

const void *CLAP_ABI getExtension(const clap_plugin_t *plugin, const char *id) {
  static const clap_plugin_params_t params = {count, getInfo, getValue, toText, fromText, flush};
  if (std::strcmp(id, CLAP_EXT_PARAMS) == 0) return &params;
  return std::strcmp(id, presets::LOADER_ID) == 0 ? &presets::LOADER : dpf().get_extension(plugin, id);
}

uint32_t CLAP_ABI countPlugins(const clap_plugin_factory_t *) { return 1; }

const clap_plugin_descriptor_t *CLAP_ABI describe(const clap_plugin_factory_t *, uint32_t index) {
  return dpfFactory()->get_plugin_descriptor(dpfFactory(), index);
}

const clap_plugin_t *CLAP_ABI create(const clap_plugin_factory_t *, const clap_host_t *host, const char *id) {
  if (std::strcmp(id, DISTRHO_PLUGIN_CLAP_ID) != 0) return nullptr;
  clap_plugin_t *plugin = const_cast<clap_plugin_t *>(dpfFactory()->create_plugin(dpfFactory(), host, id));
  if (!plugin) return nullptr;
  dpf(plugin);
  plugin->process = process;
  plugin->get_extension = getExtension;
  return plugin;
}

bool CLAP_ABI init(const char *path) { return dpfEntry.init(path); }
void CLAP_ABI deinit() { dpfEntry.deinit(); }

const void *CLAP_ABI getFactory(const char *id) {
  static const clap_plugin_factory_t plugins = {countPlugins, describe, create};
  if (std::strcmp(id, CLAP_PLUGIN_FACTORY_ID) == 0) return &plugins;
  return std::strcmp(id, presets::FACTORY_ID) == 0 ? &presets::FACTORY : nullptr;
}

}  // namespace

extern "C" CLAP_EXPORT const clap_plugin_entry_t clap_entry = {CLAP_VERSION, init, deinit, getFactory};
