// A small CLAP host. It does what its arguments after the first say, in order, and prints what it finds.
#include <dlfcn.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#include "clap/entry.h"
#include "clap/ext/params.h"
#include "clap/ext/state.h"
#include "clap/plugin-factory.h"

union Event {
  clap_event_header_t header;
  clap_event_midi_t midi;
  clap_event_param_value_t value;
};
static std::vector<Event> events;

int main(int count, char **arguments) {
  const auto *entry = static_cast<const clap_plugin_entry_t *>(dlsym(dlopen(arguments[1], RTLD_NOW), "clap_entry"));
  entry->init(arguments[1]);
  const auto *factory = static_cast<const clap_plugin_factory_t *>(entry->get_factory(CLAP_PLUGIN_FACTORY_ID));
  const clap_host_t host = {CLAP_VERSION, nullptr, "test", "", "", "1", [](auto, auto) -> const void * { return nullptr; }};
  const clap_plugin_t *plugin = factory->create_plugin(factory, &host, factory->get_plugin_descriptor(factory, 0)->id);
  plugin->init(plugin);
  plugin->activate(plugin, 44100, 1, 1 << 16);
  const auto *params = static_cast<const clap_plugin_params_t *>(plugin->get_extension(plugin, CLAP_EXT_PARAMS));
  const auto *state = static_cast<const clap_plugin_state_t *>(plugin->get_extension(plugin, CLAP_EXT_STATE));

  for (char **next = arguments + 2; next < arguments + count;) {
    const std::string verb = *next++;
    Event event = {};
    if (verb == "set") {
      event.value = {{sizeof event.value, 0, 0, CLAP_EVENT_PARAM_VALUE, 0}, clap_id(atol(next[0])), nullptr, -1, -1, -1, -1, atof(next[1])};
      events.push_back(event), next += 2;
    } else if (verb == "note") {
      event.midi = {{sizeof event.midi, uint32_t(atoi(next[0])), 0, CLAP_EVENT_MIDI, 0}, 0, {0x90, uint8_t(atoi(next[1])), 127}};
      events.push_back(event), next += 2;
    } else if (verb == "play") {
      std::vector<float> left(atoi(*next++)), right(left);
      float *channels[] = {left.data(), right.data()};
      clap_audio_buffer_t output = {channels, nullptr, 2, 0, 0};
      const clap_input_events_t in = {nullptr, [](auto) { return uint32_t(events.size()); }, [](auto, uint32_t at) -> const clap_event_header_t * { return &events[at].header; }};
      const clap_output_events_t out = {nullptr, [](auto, auto) { return true; }};
      const clap_process_t process = {0, uint32_t(left.size()), nullptr, nullptr, &output, 0, 1, &in, &out};
      plugin->process(plugin, &process);
      events.clear();
      std::ofstream(*next++, std::ios::binary).write(reinterpret_cast<char *>(left.data()), 4 * left.size());
    } else if (verb == "save") {
      const clap_ostream_t stream = {fopen(*next++, "wb"), [](auto self, auto bytes, uint64_t size) -> int64_t { return fwrite(bytes, 1, size, (FILE *)self->ctx); }};
      state->save(plugin, &stream), fclose((FILE *)stream.ctx);
    } else if (verb == "load") {
      const clap_istream_t stream = {fopen(*next++, "rb"), [](auto self, auto bytes, uint64_t size) -> int64_t { return fread(bytes, 1, size, (FILE *)self->ctx); }};
      state->load(plugin, &stream);
    } else if (verb == "preset") {
      using Load = bool (*const)(const clap_plugin_t *, uint32_t, const char *, const char *);
      if (!(*static_cast<Load *>(plugin->get_extension(plugin, "clap.preset-load/2")))(plugin, 1, nullptr, *next++)) return 2;
    } else {
      printf("%s\t%s\t%s\n", plugin->desc->id, plugin->desc->name, plugin->desc->features[0]);
      for (uint32_t index = 0; index < params->count(plugin); index++) {
        clap_param_info_t info;
        double value;
        char text[64];
        params->get_info(plugin, index, &info), params->get_value(plugin, info.id, &value);
        params->value_to_text(plugin, info.id, value, text, sizeof text);
        printf("%s\t%u\t%s\n", info.name, info.id, text);
      }
    }
  }
  plugin->deactivate(plugin);
  plugin->destroy(plugin);
  entry->deinit();
}
