import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readWav } from '../../engine/media/wav-reader.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { readPatch } from '../../patches/files/read.ts';
import { applyPreset } from '../../patches/panel/presets.ts';
import { commandPath, useCommand } from '../support/command.ts';
import { amplitudeAt, peak } from '../support/measure.ts';
import { midiFile, noteOff, noteOn } from '../support/midi.ts';
import { errorOf } from '../support/native.ts';
import { patchText } from '../support/patches.ts';

const { sideband, write, read, folder, pathOf } = useCommand();
const ODD = 'Café "" \\ $(x) `y` %s';

function run(command, args, more = {}) {
  const isArdour = command.startsWith('ardour');
  const env = {
    ...process.env,
    HOME: folder,
    LV2_PATH: pathOf('.lv2'),
    LD_LIBRARY_PATH: '/usr/lib/ardour7',
    QT_QPA_PLATFORM: 'offscreen',
  };
  const attempt = () =>
    spawnSync(command, args.map(String), {
      cwd: folder,
      env,
      encoding: 'utf8',
      timeout: isArdour ? 60_000 : 600_000,
      ...more,
    });
  let result = attempt();
  // On a busy machine, about one export in ten hangs or crashes, even of a song with no plug-in.
  const isOwnFailure = () => (isArdour && result.error) || (command === 'ardour7-export' && result.signal);
  for (let again = 0; isOwnFailure() && again < 3; again++) result = attempt();
  const { status, stdout, stderr } = result;
  expect(status, `${command}: ${stdout}${stderr}`).toBe(0);
  return stdout;
}

const knob = (label, target, more = {}) => ({ kind: 'knob', label, target, ...more });
const PANEL = [
  knob('Level', 'level.gain'),
  knob('Ratio', 'ratio.gain', { min: 1, max: 4 }),
  knob('Cutoff', 'tone.cutoff'),
  { kind: 'switch', label: 'Shape', target: 'osc.shape' },
];

/** A sine at Ratio times the note's frequency, as loud as Level. */
const organ = (panel = PANEL) =>
  patchText(
    {
      note: { type: 'note' },
      ratio: { type: 'gain' },
      osc: { type: 'lfo' },
      level: { type: 'gain', set: { gain: 0.25 } },
      tone: { type: 'svf' },
      beat: { type: 'clock', options: { sync: '1/4' } },
      ticks: { type: 'ringmod' },
      out: { type: 'output' },
    },
    'note.frequency>ratio.in ratio.out>osc.frequency osc.out>level.in level.out>out.left level.out>tone.in tone.lowpass>ticks.a beat.gate>ticks.b ticks.out>out.right',
    { name: ODD, tempo: 70, panel, presets: { [ODD]: { 'ratio.gain': 2, 'osc.shape': 'triangle' } } },
  );

const FORMATS = ['clap', 'vst3', 'lv2'];
const exportAll = (patch) => FORMATS.map((format) => sideband('export', patch, '-o', `.${format}/My organ.${format}`));
const CLAP = '.clap/My organ.clap';

function clap(file, ...orders) {
  const [plugin = [], ...parameters] = run('./clap-host', [pathOf(file), ...orders])
    .split('\n')
    .map((line) => line.split('\t'));
  const column = (place) => Object.fromEntries(parameters.filter(([name]) => name).map((row) => [row[0], row[place]]));
  return { plugin, ids: column(1), texts: column(2) };
}

beforeAll(() => {
  write('organ.json', organ());
  write('edited.json', organ([knob('New', 'osc.offset'), ...PANEL.toReversed()]));
  for (const format of FORMATS) mkdirSync(pathOf(`.${format}`));
  exportAll('organ.json').forEach(({ status, stderr }, index) =>
    expect([status, stderr]).toEqual([0, expect.stringContaining(`Put it in ~/.${FORMATS[index]},`)]),
  );
  run('g++', ['-I/usr/share/dpf/distrho/src', resolve('test/native/hosts/clap-host.cpp'), '-ldl', '-o', 'clap-host']);
});

describe('CLAP', () => {
  test('Qtractor’s scanner finds a stereo instrument with MIDI and four parameters', () => {
    const scanner = `/usr/lib/${run('gcc', ['-dumpmachine']).trim()}/qtractor/qtractor_plugin_scan`;
    expect(run(scanner, [], { input: `CLAP:${pathOf(CLAP)}\n` })).toContain(`CLAP|${ODD}|0:2|1:0|4:0|`);
  });

  test('it plays what render gives, with a note on its sample and a parameter set', () => {
    const { ids, plugin } = clap(CLAP, 'list');
    expect(plugin.slice(1)).toEqual([ODD, 'instrument']);
    clap(CLAP, 'set', ids.Ratio, 3, 'set', 12345, 1, 'note', 441, 57, 'play', 4410, 'heard');
    const patch = applyPreset(readPatch(organ()), new Map([['ratio.gain', 3]]));
    const messages = [{ time: 0.01, status: 0x90, first: 57, second: 127 }];
    const { left } = renderPatch(patch, { seconds: 0.1, sampleRate: 44100, messages });
    expect(errorOf(new Float32Array(Uint8Array.from(read('heard')).buffer), left)).toBeLessThan(-100);
  });

  test('halfway along a frequency’s travel is the geometric mean of its ends, and a preset loads by name', () => {
    const { Cutoff } = clap(CLAP, 'list').ids;
    const [low, middle, high] = [0, 0.5, 1].map(
      (at) => clap(CLAP, 'set', Cutoff, at, 'play', 1, 'heard', 'list').texts.Cutoff,
    );
    expect(middle).toBe(`${Math.sqrt(parseFloat(low) * parseFloat(high)).toPrecision(4)} Hz`);
    expect(clap(CLAP, 'preset', ODD, 'list').texts).toMatchObject({ Ratio: '2', Shape: 'triangle' });
  });

  test('an edited patch keeps the identity and the ids, and takes the old state', () => {
    const { ids, plugin } = clap(CLAP, 'list');
    const { texts } = clap(
      CLAP,
      'set',
      ids.Cutoff,
      0.25,
      'set',
      ids.Shape,
      2,
      'play',
      1,
      'heard',
      'save',
      'state',
      'list',
    );
    sideband('export', 'edited.json', '-o', 'other.clap');
    expect(clap('other.clap', 'load', 'state', 'list')).toMatchObject({ plugin, ids, texts });
    expect(texts).not.toMatchObject({ Shape: 'sine' });
  });
});

describe('LV2, in lilv', () => {
  test('names, units, tapers and presets read back as they were written', () => {
    const info = run('lv2info', [run('lv2ls', []).trim()]);
    expect(info.split(ODD)).toHaveLength(3);
    expect(info).toMatch(/Symbol: +tone_cutoff\s+Name: +Cutoff[^#]*#logarithmic/);
    expect(info).toMatch(/= "triangle"/);
  });

  test('a patch with an input is an effect', () => {
    const nodes = { mic: { type: 'input' }, level: { type: 'gain' }, out: { type: 'output' } };
    write('effect.json', patchText(nodes, 'mic.right>level.in level.out>out.left mic.left>out.right'));
    mkdirSync(pathOf('effects'));
    sideband('export', 'effect.json', '-o', 'effects/swap.lv2');
    const flags = run('pkg-config', ['--cflags', '--libs', 'lilv-0']).trim().split(/\s+/);
    run('g++', [resolve('test/native/hosts/lilv-host.cpp'), ...flags, '-o', 'lilv-host']);
    expect(run('./lilv-host', ['level_gain', 0.5], { env: { LV2_PATH: pathOf('effects') } })).toBe('0.5 0.25');
  });
});

describe('a song in Ardour', () => {
  const ardour = (...args) => run('ardour7-lua', [resolve('test/native/hosts/ardour.lua'), ...args]);
  const scan = () => run('/usr/lib/ardour7/ardour-vst3-scanner', ['-f', '-v', pathOf('.vst3/My organ.vst3')]);

  /** Ardour imports files only in its window, so this does to the song what that would. */
  function addMidiFile(song) {
    writeFileSync(
      `${song}/interchange/${basename(song)}/midifiles/tune.mid`,
      midiFile([[noteOn(0, 57), noteOff(400, 57)]]),
    );
    const region =
      '<Region id="9002" name="tune" type="midi" start="b0" length="b9600@b0" source-0="9001" master-source-0="9001" opaque="1"/>';
    const text = readFileSync(`${song}/song.ardour`, 'utf8')
      .replace(
        '<Locations/>',
        '<Locations><Location id="9003" name="session" start="a0" end="a705600000" flags="IsSessionRange" locked="0"/></Locations>',
      )
      .replace('<Sources/>', '<Sources><Source name="tune.mid" type="midi" flags="" id="9001" origin=""/></Sources>')
      .replace(/(<Playlist [^>]*)\/>/, `$1>${region}</Playlist>`);
    writeFileSync(`${song}/song.ardour`, text);
  }

  const savedRatio = (song) => Number(ardour('reopen', song).match(/Ratio\s(\S+)/)[1]);

  function expectSong(song) {
    expect(savedRatio(song)).toBeCloseTo(3, 4);
    run('ardour7-export', ['-b', 'float', '-o', `${song}.wav`, song, 'song']);
    const [left, right] = readWav(readFileSync(`${song}.wav`)).channels;
    const levelFrom = (seconds) => amplitudeAt(left.subarray(48000 * seconds, 48000 * (seconds + 0.5)), 660, 48000);
    expect(levelFrom(0.25)).toBeCloseTo(0.5, 2);
    expect(levelFrom(1.25)).toBeCloseTo(0.125, 2);
    // The right channel sounds in the first half of each beat, at Ardour's 120 bpm and not the patch's own tempo.
    const eighths = [0, 1, 2, 3, 4, 5].map((n) => peak(right.subarray(12000 * n + 500, 12000 * (n + 1) - 500)) > 0.01);
    expect(eighths).toEqual([true, false, true, false, true, false]);
    expect(peak(left.subarray(48000 * 2.2))).toBeLessThan(1e-5);
  }

  test.each(['VST3', 'LV2'])('with the %s plays a MIDI file, follows automation, and reopens', (kind) => {
    scan();
    ardour('make', pathOf(kind), kind, ODD);
    addMidiFile(pathOf(kind));
    expectSong(pathOf(kind));
  });

  function replaceWith(patch) {
    for (const format of ['vst3', 'lv2']) sideband('export', patch, '-o', `.${format}/My organ.${format}`);
    scan();
  }

  test('sounds the same once the patch has gained a control and been exported again', () => {
    write('grown.json', organ([...PANEL, knob('New', 'osc.offset')]));
    replaceWith('grown.json');
    for (const kind of ['VST3', 'LV2']) expectSong(pathOf(kind));
  });

  // Ardour ties automation to a parameter's place, whatever its id.
  test('keeps its values once the panel has been rearranged', () => {
    replaceWith('edited.json');
    for (const kind of ['VST3', 'LV2']) expect(savedRatio(pathOf(kind))).toBeCloseTo(3, 4);
  });
});

test('the project cross-builds for Windows, with the workflow’s own command, and needs only Windows’ libraries', () => {
  sideband('export', 'organ.json', '--project', '-o', 'project');
  const [, command] = read('project/.github/workflows/build.yml')
    .toString()
    .match(/run: (make .*mingw.*)/);
  run('sh', ['-c', command], { cwd: pathOf('project') });
  const files = readdirSync(pathOf('project/bin'), { recursive: true }).map((name) => pathOf(`project/bin/${name}`));
  const dumps = files
    .filter((file) => statSync(file).isFile())
    .sort()
    .map((file) => run('x86_64-w64-mingw32-objdump', ['-p', file], { maxBuffer: 2 ** 28 }));
  expect(dumps).toEqual([expect.stringMatching(/\] clap_entry\n/), expect.stringMatching(/\] GetPluginFactory\n/)]);
  for (const [, library] of dumps.join().matchAll(/DLL Name: (\S+)/g))
    expect(library).toMatch(/^(KERNEL32|msvcrt|USER32)\.dll$/);
});

test.each([
  [{ DPF: '/nowhere' }, 'apt install dpf-source'],
  [{ CXX: 'no-such-compiler' }, 'apt install make g++'],
])('with %o, it says what to install', (env, advice) => {
  const { status, stderr } = spawnSync(process.execPath, [commandPath(), 'export', 'organ.json', '-o', 'x.clap'], {
    cwd: folder,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining(advice)]);
});
