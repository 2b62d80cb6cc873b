import { describe, expect, test } from 'vitest';
import { PatchCompiler } from '../../../editor/sound/compiler.ts';
import { applyChanges, changesBetween } from '../../../editor/sound/patch-changes.ts';
import { MOST_PROBES, readKnobs } from '../../../editor/sound/playable.ts';
import * as worker from '../../../editor/sound/worker-tasks.ts';
import { renderPreview } from '../../../editor/sound/preview.ts';
import { amplitudeAt } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';

const tone = (frequency: number, more = {}, details = {}) =>
  patchOf({ osc: { type: 'oscillator', set: { frequency }, ...details }, ...more }, 'osc.sin>out.left');
const outlet = (path: string, port = 'sin') => ({ path, side: 'outlet', port }) as const;
const BROKEN = { bad: { type: 'formula', options: { expression: '1 +' } } };

function following(patch = tone(440), probes = []) {
  const compiler = Object.assign(new PatchCompiler(), { knobs: new Map() });
  const follow = (next, wanted = [], rate = 48000) => {
    compiler.follow(next, wanted, rate);
    compiler.knobs = readKnobs(compiler.playable?.program.controls.keys() ?? [], next, compiler.knobs);
    return compiler.playable;
  };
  return { compiler, follow, first: follow(patch, probes) };
}

describe('following edits', () => {
  test('a knob, a move or a label compiles nothing', () => {
    const { compiler, follow, first } = following();
    expect(follow(tone(660))).toBe(first);
    const knobs = compiler.knobs;
    expect(knobs.get('osc.frequency')).toBe(660);
    expect(follow(tone(660, {}, { at: [5, 5], label: 'Tone' }))).toBe(first);
    expect(compiler.knobs).toBe(knobs);
  });

  test('wiring and the sample rate do', () => {
    const { follow, first } = following();
    const rewired = patchOf({ osc: { type: 'oscillator' } }, 'osc.cos>out.left');
    expect(follow(rewired)).not.toBe(first);
    expect(follow(rewired, [], 44100).program.sampleRate).toBe(44100);
  });

  test('while a patch is broken the last good program stays, with its knobs and probes working', () => {
    const { compiler, follow, first } = following();
    expect(follow(tone(440, BROKEN))).toBe(first);
    expect(compiler.problems).toMatchObject([{ severity: 'error', node: 'bad' }]);
    expect(follow(tone(550, BROKEN), [outlet('osc')]).probes).toEqual([outlet('osc')]);
    expect(compiler.knobs.get('osc.frequency')).toBe(550);
    expect(compiler.problems).toHaveLength(1);
    follow(tone(550));
    expect(compiler.problems).toEqual([]);
  });

  test('a broken patch that was just opened does not play the one before it', () => {
    expect(worker.follow(changesBetween(undefined, tone(440)), true, [], 48000).made).toBeDefined();
    expect(worker.follow(changesBetween(undefined, tone(440, BROKEN)), true, [], 48000).made).toBeUndefined();
    expect(worker.listing()).toBeUndefined();
  });

  test('the worker is sent only the nodes that have changed, and gets the same patch', () => {
    const before = { ...tone(440, { gone: { type: 'gain' } }), name: 'Named' };
    const after = { ...tone(660), cables: before.cables };
    after.nodes.set('out', before.nodes.get('out'));
    const changes = changesBetween(before, after);
    expect([changes.nodes[1], changes.fields.cables]).toEqual(['out', undefined]);
    expect(applyChanges(before, structuredClone(changes))).toEqual(after);
  });
});

describe('probes', () => {
  const [a, b, c] = [outlet('osc'), outlet('osc', 'cos'), outlet('other')];

  test('keep their channels as others come and go, and leaving compiles nothing', () => {
    const { follow, first } = following(tone(440), [a, b]);
    expect(follow(tone(440), [b])).toBe(first);
    expect(follow(tone(440), [b, c]).probes).toEqual([c, b]);
  });

  test('beyond the channels that there are, the first are served, once', () => {
    const many = Array.from({ length: 40 }, (_, index) => outlet(`node${index}`));
    const { follow, first } = following(tone(440), many);
    expect(first.probes).toEqual(many.slice(0, MOST_PROBES));
    expect(follow(tone(440), many)).toBe(first);
  });
});

describe('the preview', () => {
  const preview = ({ playable, knobs }) => renderPreview(playable.program, knobs, 32768, () => true);

  test('has the knobs as they now stand, and a probe on a node that nobody hears', async () => {
    const unheard = { other: { type: 'oscillator', set: { frequency: 3000 } } };
    const { compiler, follow } = following(tone(440, unheard), [outlet('other')]);
    follow(tone(1000, unheard), [outlet('other')]);
    const { channels } = await preview(compiler);
    expect(amplitudeAt(channels[0], 1000, 48000)).toBeCloseTo(1, 4);
    expect(amplitudeAt(channels[2], 3000, 48000)).toBeCloseTo(1, 4);
  });

  test('holds A3 for a patch that needs a note', async () => {
    const nodes = { key: { type: 'note' }, osc: { type: 'oscillator' } };
    const { compiler } = following(patchOf(nodes, 'key.frequency>osc.frequency osc.sin>out.left'));
    expect(amplitudeAt((await preview(compiler)).channels[0].subarray(-8192), 220, 48000)).toBeCloseTo(1, 3);
  });

  test('names a node that blows up', async () => {
    const { compiler } = following(
      patchOf({ ratio: { type: 'formula', options: { expression: '1/x' } } }, 'ratio.out>out.left'),
    );
    expect((await preview(compiler)).fault).toBe('ratio');
  });
});
