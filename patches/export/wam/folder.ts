import sdk from '@webaudiomodules/sdk/dist/index.js?raw';
import { type Patch } from '../../format/patch.ts';
import { type Folder } from '../folder.ts';
import { identityOf, pluginName, type PluginSettings } from '../plugin/identity.ts';
import { inertJson } from '../text.ts';
import { type ExportSettings, packForWeb } from '../web-programs.ts';
import moduleScript from './module.ts?bundled';
import processorScript from './processor.ts?bundled';

const SDK_NOTICE = '// The Web Audio Modules SDK, under the MIT licence: https://github.com/webaudiomodules/sdk';

/** A Web Audio Module 2, whose entry is `index.js`. */
export function exportWam(patch: Patch, settings: ExportSettings & PluginSettings = {}): Folder {
  const { description, packed, hasInput } = packForWeb(patch, processorScript, settings);
  const name = pluginName(patch, settings);
  const has = (kinds: string, value: boolean): Record<string, boolean> =>
    Object.fromEntries(kinds.split(' ').map((kind) => [`has${kind}`, value]));
  const descriptor = {
    identifier: identityOf(settings.identity ?? name).id,
    name,
    vendor: 'Sideband',
    description: patch.description ?? '',
    version: '1.0.0',
    apiVersion: '2.0.0',
    thumbnail: '',
    website: '',
    keywords: [hasInput ? 'effect' : 'synth'],
    isInstrument: !hasInput,
    hasAudioInput: hasInput,
    ...has('AudioOutput AutomationInput MidiInput MpeInput', true),
    ...has('AutomationOutput MidiOutput MpeOutput OscInput OscOutput SysexInput SysexOutput', false),
  };
  const entry = `// A Web Audio Module, exported from Sideband.
import * as sdk from './sdk.js';

${moduleScript}

export default bundled.define(sdk, ${[descriptor, description, packed].map((each) => inertJson(each)).join(', ')});
`;
  return new Map([
    ['index.js', entry],
    ['descriptor.json', `${JSON.stringify(descriptor, undefined, 2)}\n`],
    ['sdk.js', `${SDK_NOTICE}\n${sdk.replace(/\/\/# sourceMappingURL.*/, '')}`],
  ]);
}
