import { FRAME_RATE } from '../../engine/analysis/tracks.ts';
import { samplesIn } from '../../engine/media/stored-sound.ts';
import { type Json } from './json.ts';
import { LIMITS } from './limits.ts';
import { PatchError } from './problem.ts';

/** Stored tracks start with their version, their formants and their frames. */
const STORED_FRAMES = /^\d+:\d+:(\d+):/;

const fieldOf = (value: Json | undefined, name: string): Json | undefined =>
  value instanceof Map ? value.get(name) : undefined;
const itemsOf = (value: Json | undefined): Json[] =>
  value instanceof Map ? [...value.values()] : Array.isArray(value) ? value : [];

function measureOptions(nodes: readonly Json[]): { formulas: number; seconds: number; samples: number } {
  let [formulas, frames, samples] = [0, 0, 0];
  for (const options of nodes.map((node) => fieldOf(node, 'options'))) {
    for (const [name, value] of options instanceof Map ? options : []) {
      if (typeof value !== 'string') continue;
      if (name.trim().toLowerCase() === 'expression') formulas += value.length;
      frames += Number(STORED_FRAMES.exec(value)?.[1] ?? 0);
      samples += samplesIn(value);
    }
  }
  return { formulas, samples, seconds: Math.floor(frames / FRAME_RATE) };
}

/** Counts what a file holds before any of it is validated, parsed or unpacked, which is where the time would go. */
export function refuseIfCrowded(file: Json): void {
  const subpatches = itemsOf(fieldOf(file, 'subpatches'));
  const inEveryGraph = (name: string): Json[] =>
    [file, ...subpatches].flatMap((graph) => itemsOf(fieldOf(graph, name)));
  const nodes = inEveryGraph('nodes');
  const { formulas, seconds, samples } = measureOptions(nodes);
  const counts: [count: number, what: string, limit: number][] = [
    [nodes.length, 'nodes', LIMITS.nodes],
    [inEveryGraph('cables').length, 'cables', LIMITS.cables],
    [subpatches.length, 'subpatches', LIMITS.subpatches],
    [itemsOf(fieldOf(file, 'panel')).length, 'panel controls', LIMITS.panelControls],
    [itemsOf(fieldOf(file, 'presets')).length, 'presets', LIMITS.presets],
    [itemsOf(fieldOf(file, 'demo')).length, 'demo notes', LIMITS.demoNotes],
    [formulas, 'characters of formulas', LIMITS.formulaCharacters],
    [seconds, 'seconds of analysis', LIMITS.analysisSeconds],
    [samples, 'samples of sound', LIMITS.soundSamples],
  ];
  for (const [count, what, limit] of counts) {
    if (count <= limit) continue;
    throw new PatchError(
      `The patch has ${count.toLocaleString('en')} ${what}, and the limit is ${limit.toLocaleString('en')}.`,
    );
  }
}
