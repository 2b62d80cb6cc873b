// DPF's VST3 plug-in, with lasting parameter ids and tapers. Each of DPF's objects has its own table of functions, and
// some of those are replaced as the host is given the object.
#define DISTRHO_PLUGIN_TARGET_VST3
#define GetPluginFactory dpfGetPluginFactory
#include "DistrhoPluginMain.cpp"
#undef GetPluginFactory

#include "plugin.hpp"

namespace {
using namespace parameters;

/// DPF's own parameters come first: the program, and one for each MIDI controller.
constexpr v3_param_id FIRST = DISTRHO_NAMESPACE::kVst3InternalParameterCount;
constexpr v3_param_id FIRST_CONTROLLER = DISTRHO_NAMESPACE::kVst3InternalParameterMidiCC_start;

template <class Table>
Table &tableOf(void *object) {
  return **static_cast<Table **>(object);
}

/// DPF's functions, which are the same for every object of a kind.
template <class Table>
const Table &dpf(void *first = nullptr) {
  static const Table functions = tableOf<Table>(first);
  return functions;
}

const v3_edit_controller &controller() { return dpf<v3_edit_controller_cpp>().ctrl; }
bool isKnown(v3_param_id id) { return id < FIRST || indexOf(id) >= 0; }
v3_param_id dpfId(v3_param_id id) { return id < FIRST ? id : FIRST + indexOf(id); }

/// VST3 has no MIDI controllers, only parameters that stand for them: for each channel 128, its pressure and its bend.
int controllerOf(v3_param_id id) { return id >= FIRST_CONTROLLER && id < FIRST ? (id - FIRST_CONTROLLER) % 130 : -1; }

double fromHost(v3_param_id id, double position) {
  // DPF rounds these down, and would take the very top of the bend for the bottom.
  if (controllerOf(id) >= 0) return controllerOf(id) == 129 ? std::min(position, 16383 / 16384.0) : position + 0.5 / 127;
  const int index = indexOf(id);
  return isTapered(index) ? share(index, valueAt(index, position)) : position;
}

double toHost(v3_param_id id, double linear) {
  const int index = indexOf(id);
  return isTapered(index) ? positionOf(index, at(index).min + linear * (at(index).max - at(index).min)) : linear;
}

/// Hosts restore parameters with a song, which must not turn the volume down or bend the pitch.
double restingPosition(int controller) { return controller == 7 ? 100 / 127.0 : controller == 11 ? 1 : controller == 129 ? 0.5 : 0; }

/// Ours are listed first, since some hosts automate only the first so many.
v3_result V3_API getInfo(void *self, int32_t place, v3_param_info *info) {
  if (place < 0 || place >= int32_t(FIRST + COUNT)) return V3_INVALID_ARG;
  const v3_result result = controller().get_parameter_info(self, (place + FIRST) % (FIRST + COUNT), info);
  const int number = controllerOf(info->param_id);
  if (place < COUNT) {
    info->param_id = IDS[place];
    info->default_normalised_value = positionOf(place, at(place).initial);
  } else if (number >= 0) {
    // It is by this title that hosts know to leave them out of their editors.
    char title[32] = {};
    std::snprintf(title, sizeof title, "MIDI CC %u|%d", (info->param_id - FIRST_CONTROLLER) / 130, number);
    std::copy_n(title, sizeof title, info->title);
    info->flags = V3_PARAM_IS_HIDDEN;
    info->step_count = 0;
    info->default_normalised_value = restingPosition(number);
  }
  return result;
}

v3_result V3_API toText(void *self, v3_param_id id, double position, v3_str_128 output) {
  if (!isKnown(id)) return V3_INVALID_ARG;
  if (!isKnob(indexOf(id))) return controller().get_parameter_string_for_value(self, dpfId(id), position, output);
  char text[64] = {};
  writeValue(text, sizeof text, valueAt(indexOf(id), position));
  std::copy_n(text, sizeof text, output);
  return V3_OK;
}

v3_result V3_API fromText(void *self, v3_param_id id, int16_t *text, double *position) {
  const v3_result result = isKnown(id) ? controller().get_parameter_value_for_string(self, dpfId(id), text, position) : V3_INVALID_ARG;
  if (result == V3_OK) *position = toHost(id, *position);
  return result;
}

double V3_API toPlain(void *self, v3_param_id id, double position) {
  return isKnown(id) ? controller().normalised_parameter_to_plain(self, dpfId(id), fromHost(id, position)) : 0;
}

double V3_API fromPlain(void *self, v3_param_id id, double value) {
  return isKnown(id) ? toHost(id, controller().plain_parameter_to_normalised(self, dpfId(id), value)) : 0;
}

double V3_API getPosition(void *self, v3_param_id id) {
  if (controllerOf(id) >= 0) return restingPosition(controllerOf(id));
  return isKnown(id) ? toHost(id, controller().get_parameter_normalised(self, dpfId(id))) : 0;
}

v3_result V3_API setPosition(void *self, v3_param_id id, double position) {
  if (controllerOf(id) >= 0) return V3_OK;
  return isKnown(id) ? controller().set_parameter_normalised(self, dpfId(id), fromHost(id, position)) : V3_INVALID_ARG;
}

/// One parameter's automation for a block, as DPF wants it. That of a control which is gone is empty.
struct Queue {
  const v3_param_value_queue_cpp *table;
  v3_param_value_queue **host;
  v3_param_id id;

  static Queue &of(void *self) { return *static_cast<Queue *>(self); }
  static v3_param_id V3_API getId(void *self) { return isKnown(of(self).id) ? dpfId(of(self).id) : 0; }
  static int32_t V3_API count(void *self) { return isKnown(of(self).id) ? v3_cpp_obj(of(self).host)->get_point_count(of(self).host) : 0; }

  static v3_result V3_API getPoint(void *self, int32_t place, int32_t *offset, double *position) {
    const v3_result result = v3_cpp_obj(of(self).host)->get_point(of(self).host, place, offset, position);
    if (result == V3_OK) *position = fromHost(of(self).id, *position);
    return result;
  }
};

/// All of a block's automation. DPF is done with each queue before it asks for the next.
struct Changes {
  const v3_param_changes_cpp *table;
  v3_param_changes **host;
  Queue queue;

  static Changes &of(void *self) { return *static_cast<Changes *>(self); }
  static int32_t V3_API count(void *self) { return v3_cpp_obj(of(self).host)->get_param_count(of(self).host); }

  static v3_param_value_queue **V3_API getQueue(void *self, int32_t place) {
    Queue &queue = of(self).queue;
    if (!(queue.host = v3_cpp_obj(of(self).host)->get_param_data(of(self).host, place))) return nullptr;
    queue.id = v3_cpp_obj(queue.host)->get_param_id(queue.host);
    return reinterpret_cast<v3_param_value_queue **>(&queue);
  }
};

v3_result V3_API process(void *self, v3_process_data *given) {
  v3_param_value_queue_cpp queueTable = {};
  v3_param_changes_cpp changesTable = {};
  queueTable.queue = {Queue::getId, Queue::count, Queue::getPoint, nullptr};
  changesTable.changes = {Changes::count, Changes::getQueue, nullptr};
  Changes changes = {&changesTable, given->input_params, {&queueTable, nullptr, 0}};
  v3_process_data changed = *given;
  if (given->input_params) changed.input_params = reinterpret_cast<v3_param_changes **>(&changes);
  return dpf<v3_audio_processor_cpp>().proc.process(self, &changed);
}

v3_result V3_API queryComponent(void *self, const v3_tuid iid, void **found) {
  const v3_result result = dpf<v3_component_cpp>().query_interface(self, iid, found);
  if (result == V3_OK && v3_tuid_match(iid, v3_audio_processor_iid)) {
    dpf<v3_audio_processor_cpp>(*found);
    tableOf<v3_audio_processor_cpp>(*found).proc.process = process;
  }
  if (result == V3_OK && v3_tuid_match(iid, v3_edit_controller_iid)) {
    dpf<v3_edit_controller_cpp>(*found);
    v3_edit_controller &table = tableOf<v3_edit_controller_cpp>(*found).ctrl;
    table.get_parameter_info = getInfo;
    table.get_parameter_string_for_value = toText;
    table.get_parameter_value_for_string = fromText;
    table.normalised_parameter_to_plain = toPlain;
    table.plain_parameter_to_normalised = fromPlain;
    table.get_parameter_normalised = getPosition;
    table.set_parameter_normalised = setPosition;
  }
  return result;
}

v3_result V3_API create(void *self, const v3_tuid kind, const v3_tuid iid, void **component) {
  const v3_result result = dpf<v3_plugin_factory_cpp>().v1.create_instance(self, kind, iid, component);
  if (result != V3_OK) return result;
  dpf<v3_component_cpp>(*component);
  tableOf<v3_component_cpp>(*component).query_interface = queryComponent;
  return V3_OK;
}

}  // namespace

DISTRHO_PLUGIN_EXPORT const void *GetPluginFactory() {
  void *factory = const_cast<void *>(dpfGetPluginFactory());
  dpf<v3_plugin_factory_cpp>(factory);
  tableOf<v3_plugin_factory_cpp>(factory).v1.create_instance = create;
  return factory;
}
