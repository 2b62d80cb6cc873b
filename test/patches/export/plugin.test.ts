import { expect, test } from 'vitest';
import { renderPatch } from '../../../patches/build/render.ts';
import { exportC, identifierOf } from '../../../patches/export/c.ts';
import { identityOf, parameterIds, parameterSymbol } from '../../../patches/export/plugin/identity.ts';
import { exportPluginProject } from '../../../patches/export/plugin/project.ts';
import { openArchive } from '../../../patches/export/standalone/archive.ts';
import { PanelPlayer } from '../../../patches/export/standalone/panel-player.ts';
import { packForWeb } from '../../../patches/export/web-programs.ts';
import { applyPreset } from '../../../patches/panel/presets.ts';
import { largestDifference } from '../../support/measure.ts';
import { switchable } from '../../support/native-patches.ts';
import { patchOf } from '../../support/patches.ts';

const lfos = (count) => {
  const ids = Array.from({ length: count }, (_, n) => `lfo${n}`);
  return patchOf(
    Object.fromEntries(ids.map((id, n) => [id, { type: 'lfo', set: { frequency: 100 + 50 * n } }])),
    ids.map((id) => `${id}.out>out.left`).join(' '),
    { panel: ids.map((id) => ({ kind: 'switch', target: `${id}.shape` })) },
  );
};

test('ids are FNV-1a of the name, which old songs rely on', () => {
  // The published test vector for "foobar".
  expect(identityOf('foobar')).toEqual({
    id: 'sideband.foobar-bf9cf968',
    uri: 'urn:sideband:foobar-bf9cf968',
    number: 0xbf9cf968,
  });
  expect(parameterIds(['foobar'])).toEqual([0x7f9cf968]);
});

test('symbols are distinct identifiers, apart from the framework’s own', () => {
  const symbols = ['a.b', 'a_b.c', 'a.b_c', '1.x', 'é.x', 'è.x', 'lv2.latency'].map(parameterSymbol);
  expect(new Set(symbols).size).toBe(symbols.length);
  expect(symbols.filter((symbol) => !/^(?!lv2_)[A-Za-z_]\w*$/.test(symbol))).toEqual([]);
});

test.each([
  ['My café', 'My_cafe'],
  ['808', 'patch_808'],
  ['float', 'patch_float'],
  ['BLOCK', 'block'],
  ['声', 'patch_untitled'],
])('a C file called %s has the type %s', (name, type) => expect(identifierOf(name)).toBe(type));

test('a parameter’s range reaches every value that a preset gives it', () => {
  const patch = switchable({
    panel: [{ kind: 'knob', label: 'Level', target: 'level.gain', max: 1 }],
    presets: { Hot: { 'level.gain': 7 } },
  });
  expect(exportPluginProject(patch).get('src/instrument.c')).toContain('"Level", "", 0.5f, 0.0f, 7.0f');
});

test('too many positions of switches are refused in C, and fixed on the web', () => {
  expect(() => exportC(lfos(3), 'synth')).toThrow('343 positions');
  expect(packForWeb(lfos(3), '', {}).description.switches).toEqual([]);
});

test('two switches pick their program together', async () => {
  const { description, packed } = packForWeb(lfos(2), '', {});
  const player = new PanelPlayer(description, (await openArchive(packed, description)).programsFor(48000));
  const chosen = new Map(Object.entries({ 'lfo0.shape': 'ramp', 'lfo1.shape': 'triangle' }));
  const samples = new Float32Array(480);
  player.follow((name) => description.switches[0].choices.indexOf(chosen.get(name)));
  player.render([samples]);
  expect(largestDifference(samples, renderPatch(applyPreset(lfos(2), chosen), { seconds: 0.01 }).left)).toBe(0);
});
