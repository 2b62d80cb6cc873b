import { type Patch } from '../format/patch.ts';
import { header } from './header.ts';
import instrumentScript from './standalone/instrument.ts?bundled';
import processorScript from './standalone/processor.ts?bundled';
import { inertJson } from './text.ts';
import { type ExportSettings, packForWeb } from './web-programs.ts';

const listOf = (items: readonly object[]): string => `[\n${items.map((item) => `  ${inertJson(item)},\n`).join('')}]`;

/** An ES module that plays the patch with the arithmetic and the player that `renderPatch` uses. */
export function exportModule(patch: Patch, settings: ExportSettings = {}): string {
  const { description, packed } = packForWeb(patch, processorScript, settings);
  const { controls, switches, ...rest } = description;
  return `${header(patch, description)}

export const controls = ${listOf(controls)};
export const switches = ${listOf(switches)};
export const description = { ...${inertJson(rest)}, controls, switches };

${instrumentScript}

export const createInstrument = bundled.define(description, ${inertJson(packed)});
export default createInstrument;
`;
}
