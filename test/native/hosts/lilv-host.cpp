// Runs the one effect on LV2_PATH through lilv, on a block of 0.25 at the left and 1 at the right, with a control set:
// its symbol and its value are the arguments. It prints the last sample of each output.
#include <lilv/lilv.h>
#include <lv2/atom/atom.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/options/options.h>

#include <cstdio>
#include <map>
#include <string>
#include <vector>

static LV2_URID numberOf(void *, const char *uri) {
  static std::map<std::string, LV2_URID> numbers;
  return numbers.emplace(uri, numbers.size() + 1).first->second;
}

int main(int, char **arguments) {
  LilvWorld *world = lilv_world_new();
  lilv_world_load_all(world);
  const LilvPlugins *all = lilv_world_get_all_plugins(world);
  const LilvPlugin *plugin = lilv_plugins_get(all, lilv_plugins_begin(all));
  const int32_t frames = 64;
  LV2_URID_Map map = {nullptr, numberOf};
  LV2_Options_Option options[] = {{LV2_OPTIONS_INSTANCE, 0, numberOf(0, LV2_BUF_SIZE__maxBlockLength), 4, numberOf(0, LV2_ATOM__Int), &frames}, {}};
  const LV2_Feature mapping = {LV2_URID__map, &map}, given = {LV2_OPTIONS__options, options}, *features[] = {&mapping, &given, nullptr};
  LilvInstance *instance = lilv_plugin_instantiate(plugin, 96000, features);

  std::map<std::string, std::vector<float>> ports;
  std::vector<float> defaults(lilv_plugin_get_num_ports(plugin));
  lilv_plugin_get_port_ranges_float(plugin, nullptr, nullptr, defaults.data());
  LV2_Atom_Sequence noEvents = {{sizeof noEvents.body, numberOf(0, LV2_ATOM__Sequence)}, {}};
  for (uint32_t index = 0; index < defaults.size(); index++) {
    const std::string symbol = lilv_node_as_string(lilv_port_get_symbol(plugin, lilv_plugin_get_port_by_index(plugin, index)));
    const float value = symbol == arguments[1] ? std::stof(arguments[2]) : symbol == "lv2_audio_in_1" ? 0.25 : symbol == "lv2_audio_in_2" ? 1 : defaults[index];
    ports[symbol].assign(frames, value);
    lilv_instance_connect_port(instance, index, symbol == "lv2_events_in" ? (void *)&noEvents : ports[symbol].data());
  }
  lilv_instance_activate(instance);
  lilv_instance_run(instance, frames);
  printf("%g %g", ports.at("lv2_audio_out_1").back(), ports.at("lv2_audio_out_2").back());
}
