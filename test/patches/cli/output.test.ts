import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandPath, useCommand } from '../../support/command.ts';
import { midiFile, noteOff, noteOn } from '../../support/midi.ts';
import { patchText } from '../../support/patches.ts';

const { sideband, write, read, pathOf, folder } = useCommand();
const nodes = { note: { type: 'note' }, env: { type: 'adsr' }, out: { type: 'output' } };
write('keys.json', patchText(nodes, 'note.gate>env.gate env.out>out.left'));
write('note.mid', midiFile([[noteOn(0, 60), noteOff(50, 60)]]));

/** In `line`, "$@" is the command. */
const shell = (line) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', line, 'bash', process.execPath, commandPath()], { cwd: folder });

test('a WAV file sent down a pipe is the one that is written to disk, and declares its own length', () => {
  const { stdout } = shell('"$@" render keys.json --midi note.mid -o - | cat');
  sideband('render', 'keys.json', '--midi', 'note.mid', '-o', 'note.wav');
  expect(stdout.equals(read('note.wav'))).toBe(true);
  expect(stdout.readUInt32LE(4)).toBe(stdout.length - 8);
});

test.runIf(existsSync('/dev/full'))('a full disk on standard output is a failure', () => {
  const { status, stderr } = shell('"$@" link keys.json > /dev/full');
  expect([status, String(stderr)]).toEqual([1, 'sideband: Cannot write to standard output: the disk is full.\n']);
});

test('a reader that stops early does not change what check finds', () => {
  expect(shell('"$@" check keys.json keys.json note.mid | true').status).toBe(1);
  expect(shell('"$@" check keys.json keys.json | true').status).toBe(0);
});

test('a file that is written over keeps its mode, and a read-only one is left alone', () => {
  write('old.js', 'old');
  chmodSync(pathOf('old.js'), 0o444);
  expect(sideband('export', 'keys.json', '-o', 'old.js').stderr).toContain('it is read-only');
  expect(String(read('old.js'))).toBe('old');
  chmodSync(pathOf('old.js'), 0o660);
  expect(sideband('export', 'keys.json', '-o', 'old.js').status).toBe(0);
  expect(statSync(pathOf('old.js')).mode & 0o777).toBe(0o660);
});

test.each([
  ['x.py', 'does not write that language'],
  ['x.wav', 'it is "sideband render" that writes WAV'],
])('export refuses the name %s', (name, reason) => {
  expect(sideband('export', 'keys.json', '-o', name)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(reason),
  });
  expect(existsSync(pathOf(name))).toBe(false);
});
