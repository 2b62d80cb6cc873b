// Lists the presets in a CLAP host's browser, and loads them. DPF's headers are older than this part of CLAP, so what
// it needs of the interface is declared here, with each structure cut short after the last member in use.
#pragma once

#include <cstring>
#include <string>

#include "parameters.hpp"

namespace presets {

constexpr char FACTORY_ID[] = "clap.preset-discovery-factory/2", LOADER_ID[] = "clap.preset-load/2";
constexpr uint32_t INSIDE_PLUGIN = 1, FACTORY_CONTENT = 1;

struct Location { uint32_t flags; const char *name; uint32_t kind; const char *path; };
struct PluginId { const char *format, *id; };
struct Descriptor { clap_version_t version; const char *id, *name, *vendor; };

struct Indexer {
  clap_version_t version;
  const void *about[4], *data, *declareFileType;
  bool(CLAP_ABI *declareLocation)(const Indexer *, const Location *);
};

struct Receiver {
  const void *data, *onError;
  bool(CLAP_ABI *beginPreset)(const Receiver *, const char *name, const char *key);
  void(CLAP_ABI *addPluginId)(const Receiver *, const PluginId *);
};

constexpr Descriptor DESCRIPTOR = {CLAP_VERSION_INIT, DISTRHO_PLUGIN_CLAP_ID, DISTRHO_PLUGIN_NAME_TEXT, DISTRHO_PLUGIN_BRAND};

struct Provider {
  const Descriptor *descriptor;
  const Indexer *indexer;
  bool(CLAP_ABI *init)(const Provider *);
  void(CLAP_ABI *destroy)(const Provider *);
  bool(CLAP_ABI *list)(const Provider *, uint32_t kind, const char *path, const Receiver *);
  const void *(CLAP_ABI *getExtension)(const Provider *, const char *);
};

inline bool CLAP_ABI declare(const Provider *provider) {
  const Location location = {FACTORY_CONTENT, DISTRHO_PLUGIN_NAME_TEXT, INSIDE_PLUGIN, nullptr};
  return provider->indexer->declareLocation(provider->indexer, &location);
}

/// A preset's key is its name, which outlasts its place in the list.
inline bool CLAP_ABI list(const Provider *, uint32_t kind, const char *, const Receiver *receiver) {
  const PluginId plugin = {"clap", DISTRHO_PLUGIN_CLAP_ID};
  for (int program = 0; kind == INSIDE_PLUGIN && program < parameters::PROGRAMS; program++) {
    if (!receiver->beginPreset(receiver, parameters::programName(program), parameters::programName(program))) break;
    receiver->addPluginId(receiver, &plugin);
  }
  return kind == INSIDE_PLUGIN;
}

inline void CLAP_ABI destroy(const Provider *provider) { delete provider; }
inline const void *CLAP_ABI noExtension(const Provider *, const char *) { return nullptr; }
inline uint32_t CLAP_ABI countProviders(const void *) { return 1; }
inline const Descriptor *CLAP_ABI describeProvider(const void *, uint32_t index) { return index == 0 ? &DESCRIPTOR : nullptr; }

inline const Provider *CLAP_ABI createProvider(const void *, const Indexer *indexer, const char *id) {
  return std::strcmp(id, DESCRIPTOR.id) == 0 ? new Provider{&DESCRIPTOR, indexer, declare, destroy, list, noExtension} : nullptr;
}

inline int64_t CLAP_ABI readState(const clap_istream_t *stream, void *to, uint64_t size) {
  std::string &rest = *static_cast<std::string *>(stream->ctx);
  size = rest.copy(static_cast<char *>(to), size);
  rest.erase(0, size);
  return size;
}

/// It is loaded as a saved state that names just the program, so that DPF tells the host of the new values.
inline bool CLAP_ABI load(const clap_plugin_t *plugin, uint32_t kind, const char *, const char *key) {
  for (int program = 0; kind == INSIDE_PLUGIN && key && program < parameters::PROGRAMS; program++) {
    if (std::strcmp(key, parameters::programName(program)) != 0) continue;
    std::string rest = std::string("__dpf_program__") + '\0' + std::to_string(program) + '\0' + '\xfe';
    const clap_istream_t stream = {&rest, readState};
    return static_cast<const clap_plugin_state_t *>(plugin->get_extension(plugin, CLAP_EXT_STATE))->load(plugin, &stream);
  }
  return false;
}

const struct {
  decltype(&countProviders) count;
  decltype(&describeProvider) describe;
  decltype(&createProvider) create;
} FACTORY = {countProviders, describeProvider, createProvider};

const struct {
  decltype(&load) fromLocation;
} LOADER = {load};

}  // namespace presets
