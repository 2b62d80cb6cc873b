// Sound files, into the nodes that play them.
import { type Recording } from '../../engine/media/recording.ts';
import { headerOf, soundToText } from '../../engine/media/stored-sound.ts';
import { cycleInWav } from '../../engine/media/wav-cycle.ts';
import { findType, type Scope } from '../catalog/catalog.ts';
import { LIMITS } from '../format/limits.ts';
import { graphsOf, type Patch, type PatchNode } from '../format/patch.ts';
import { PatchError, suggest } from '../format/problem.ts';

export function takesSound(scope: Scope, node: PatchNode | undefined): boolean {
  const type = node && findType(scope, node.type);
  return type?.kind === 'primitive' && type.definition.picture === 'sound';
}

/** A recording as a node's `sound` option. The `file` that it was read from may say how long a wavetable's frames are. */
export const storeSound = (recording: Recording, file?: Uint8Array): string =>
  soundToText({ ...recording, cycle: file && cycleInWav(file) });

/** So that no patch is made which could not be opened again. */
export function refuseTooMuchSound(patch: Patch): void {
  const sounds = graphsOf(patch)
    .flatMap(([, { nodes }]) => [...nodes.values()].map(({ options }) => options.get('sound')))
    .filter((sound): sound is string => typeof sound === 'string' && sound.startsWith('sound1:'));
  const bytes = sounds.reduce((sum, { length }) => sum + length, 0);
  const samples = sounds.map(headerOf).reduce((sum, { channelCount, frames }) => sum + channelCount * frames, 0);
  if (bytes <= LIMITS.soundBytes && samples <= LIMITS.soundSamples) return;
  const minutes = (LIMITS.soundSamples / (2 * 48000 * 60)).toFixed(1);
  throw new PatchError(
    `That is too much sound for one patch. The limit is ${minutes} minutes of stereo at 48 kHz, and ${LIMITS.soundBytes / 2 ** 20} MB once packed.`,
  );
}

/** The patch with a recording in one of its top-level `sample` or `wavetable` nodes. */
export function withSound(patch: Patch, id: string, recording: Recording, file?: Uint8Array): Patch {
  const node = patch.nodes.get(id);
  if (!node) throw new PatchError(`There is no node "${id}".${suggest(id, patch.nodes.keys())}`);
  if (!takesSound(patch, node))
    throw new PatchError(`"${id}" is a ${node.type}, and only sample and wavetable take a sound.`);
  const options = new Map(node.options).set('sound', storeSound(recording, file));
  const changed = { ...patch, nodes: new Map(patch.nodes).set(id, { ...node, options }) };
  refuseTooMuchSound(changed);
  return changed;
}
