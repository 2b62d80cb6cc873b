-- Drives a headless Ardour: `make FOLDER KIND ID` saves a new song, and `reopen FOLDER` opens it and saves it again.
local verb, folder = arg[1], arg[2]
AudioEngine:set_backend("None (Dummy)", "", "")
local session = verb == "make" and create_session(folder, "song", 48000) or load_session(folder, "song")
ARDOUR.LuaAPI.list_plugins()

local function placeOf(insert, label)
  local plugin, place = insert:to_insert():plugin(0), 0
  for port = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_is_control(port) then
      if plugin:parameter_label(port) == label then return place, port end
      place = place + 1
    end
  end
  error("There is no parameter " .. label)
end

if verb == "make" then
  local midi, stereo = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2)
  local track = session:new_midi_track(midi, stereo, false, ARDOUR.PluginInfo(), nil, nil, 1, "synth",
    ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, true):front()
  local insert = ARDOUR.LuaAPI.new_plugin(session, arg[4], ARDOUR.PluginType[arg[3]], "")
  assert(not insert:isnil(), "Ardour has not found the plug-in")
  track:add_processor_by_index(insert, 0, nil, true)
  ARDOUR.LuaAPI.set_processor_param(insert, (placeOf(insert, "Ratio")), 3)
  local place, port = placeOf(insert, "Level")
  local _, points = ARDOUR.LuaAPI.plugin_automation(insert, place)
  for _, point in ipairs({ { 0, 0.5 }, { 48000, 0.5 }, { 52800, 0.125 }, { 144000, 0.125 } }) do
    points:add(Temporal.timepos_t(point[1]), point[2], false, false)
  end
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port)
  insert:to_automatable():automation_control(parameter, false):set_automation_state(ARDOUR.AutoState.Play)
  ARDOUR.LuaAPI.usleep(200000)
else
  local insert = session:route_by_name("synth"):nth_plugin(0)
  print("Ratio", ARDOUR.LuaAPI.get_processor_param(insert, (placeOf(insert, "Ratio"))))
end

session:save_state("", false, false, false, false, false)
close_session()
