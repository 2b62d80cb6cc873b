import { expect, test } from 'vitest';
import { readWav } from '../../../engine/media/wav-reader.ts';
import { readLink } from '../../../patches/files/link.ts';
import { useCommand } from '../../support/command.ts';
import { patchText } from '../../support/patches.ts';

const { sideband, write, read } = useCommand();

test('a scale and a keymap tune a render and travel in a link, and a bad file is named', () => {
  const nodes = { note: { type: 'note' }, times: { type: 'gain' }, out: { type: 'output' } };
  write('hertz.json', patchText(nodes, 'note.frequency>times.in times.out>out.left'));
  write('fifths.scl', 'Fifths\r\n2\r\n3/2\r\n2/1\r\n');
  write('low.kbm', '0\n0\n127\n60\n60\n100\n0\n');
  sideband(
    'render',
    'hertz.json',
    ...'--tuning fifths.scl --note 61 --set times.gain=[1,2] --seconds 0.1 -o out.wav'.split(' '),
  );
  expect(readWav(read('out.wav')).channels[0].at(-1)).toBeCloseTo(3 * 1.5 * 261.6256, 2);
  const { tuning } = readLink(sideband('link', 'hertz.json', '--tuning', 'fifths.scl', '--keymap', 'low.kbm').stdout);
  expect(tuning).toMatchObject({ name: 'Fifths', keymap: { frequency: 100 } });
  expect(sideband('link', 'hertz.json', '--keymap', 'fifths.scl').stderr).toContain(
    'fifths.scl: line 1: "Fifths" should be the size',
  );
});
