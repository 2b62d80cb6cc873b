// A folder that builds the patch as CLAP, VST3 and LV2.
import { type NativeControl, type NativeInstrument } from '../../../engine/c/instrument.ts';
import { cString } from '../../../engine/c/text.ts';
import { type Patch } from '../../format/patch.ts';
import { writePatch } from '../../files/write.ts';
import { instrumentToC } from '../c.ts';
import { type Folder } from '../folder.ts';
import { describeNatively } from '../native.ts';
import { type SwitchSettings } from '../switches.ts';
import { PLUGIN_FOLDERS } from './folders.ts';
import { identityOf, parameterIds, parameterSymbol, pluginName, type PluginSettings, slugOf } from './identity.ts';
import workflow from './templates/build.yml?raw';
import clapPresets from './templates/clap-presets.hpp?raw';
import clap from './templates/clap.cpp?raw';
import plist from './templates/Info.plist?raw';
import lv2 from './templates/lv2.cpp?raw';
import makefile from './templates/Makefile?raw';
import parameters from './templates/parameters.hpp?raw';
import plugin from './templates/plugin.hpp?raw';
import readme from './templates/README.md?raw';
import vst3 from './templates/vst3.cpp?raw';

/** A host clips a parameter to its range, so that has to hold every value that the patch gives it. */
function withRoom(control: NativeControl, { presets }: NativeInstrument): NativeControl {
  const set = [...presets.values()].map((preset) => preset.get(control.name) ?? control.value);
  const values = [control.min, control.max, control.value, ...set];
  const [min, max] = [Math.min(...values), Math.max(...values)];
  return { ...control, min, max: max > min ? max : min + 1 };
}

function pluginInfo({ title, controls, panelControls }: NativeInstrument, patch: Patch, identity: string): string {
  const { id, uri, number } = identityOf(identity);
  const names = controls.slice(0, panelControls).map(({ name }) => name);
  const defines = {
    DISTRHO_PLUGIN_BRAND: '"Sideband"',
    // The framework pastes this into files unescaped.
    DISTRHO_PLUGIN_NAME: cString(slugOf(title)),
    DISTRHO_PLUGIN_NAME_TEXT: cString(title),
    DISTRHO_PLUGIN_URI: cString(uri),
    DISTRHO_PLUGIN_CLAP_ID: cString(id),
    PLUGIN_NUMBER: `${number}u`,
    PLUGIN_LABEL: cString(slugOf(title).replaceAll('-', '_')),
    PLUGIN_DESCRIPTION: cString(patch.description ?? ''),
    PARAMETER_IDS: [...parameterIds(names), 0].join(', '),
    PARAMETER_SYMBOLS: [...names.map(parameterSymbol), ''].map(cString).join(', '),
    DISTRHO_PLUGIN_NUM_OUTPUTS: 2,
    DISTRHO_PLUGIN_IS_RT_SAFE: 1,
    DISTRHO_PLUGIN_WANT_MIDI_INPUT: 1,
    DISTRHO_PLUGIN_WANT_PROGRAMS: 1,
    DISTRHO_PLUGIN_WANT_TIMEPOS: 1,
  };
  return `#pragma once
#include "instrument.h"

${Object.entries(defines)
  .map(([name, value]) => `#define ${name} ${value}\n`)
  .join('')}
#if INSTRUMENT_HAS_INPUT
#define DISTRHO_PLUGIN_NUM_INPUTS 2
#define DISTRHO_PLUGIN_CLAP_FEATURES "audio-effect", "stereo"
#define DISTRHO_PLUGIN_VST3_CATEGORIES "Fx|Stereo"
#else
#define DISTRHO_PLUGIN_NUM_INPUTS 0
#define DISTRHO_PLUGIN_IS_SYNTH 1
#define DISTRHO_PLUGIN_CLAP_FEATURES "instrument", "synthesizer", "stereo"
#define DISTRHO_PLUGIN_VST3_CATEGORIES "Instrument|Synth|Stereo"
#endif
`;
}

const FOLDER_TABLE = [
  '| | CLAP | VST3 | LV2 |',
  '| --- | --- | --- | --- |',
  ...Object.entries(PLUGIN_FOLDERS).map(
    ([system, folders]) => `| ${system} | \`${Object.values(folders).join('` | `')}\` |`,
  ),
].join('\n');

/** Source and build files for Windows, macOS and Linux. Throws a `PatchError` with every error that the patch has. */
export function exportPluginProject(patch: Patch, settings: PluginSettings & SwitchSettings = {}): Folder {
  const title = pluginName(patch, settings);
  const { identity = title } = settings;
  const described = describeNatively(patch, settings);
  const instrument = { ...described, title, controls: described.controls.map((each) => withRoom(each, described)) };
  const { header, source } = instrumentToC(instrument, 'instrument');
  const blanks: Record<string, string> = { name: slugOf(title), id: identityOf(identity).id, folders: FOLDER_TABLE };
  const filled = (template: string): string =>
    template.replace(/\{(name|id|folders)\}/g, (_, key: string) => blanks[key]);
  return new Map([
    ['README.md', filled(readme)],
    ['Makefile', filled(makefile)],
    ['patch.json', writePatch(patch)],
    ['.gitignore', 'bin\nbuild\n'],
    ['.github/workflows/build.yml', workflow],
    ['src/instrument.c', source],
    ['src/instrument.h', header],
    ['src/DistrhoPluginInfo.h', pluginInfo(instrument, patch, identity)],
    ['src/Info.plist', filled(plist)],
    ['src/parameters.hpp', parameters],
    ['src/plugin.hpp', plugin],
    ['src/clap.cpp', clap],
    ['src/clap-presets.hpp', clapPresets],
    ['src/vst3.cpp', vst3],
    ['src/lv2.cpp', lv2],
  ]);
}
