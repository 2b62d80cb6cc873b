import { extname } from 'node:path';

interface Format {
  /** What a message calls it. */
  readonly title: string;
  readonly extensions: readonly string[];
  /** The command that writes it, if any does. */
  readonly command?: string;
}

/** Every format that an output's name may ask for. */
const FORMATS = {
  wav: { title: 'WAV', extensions: ['wav', 'wave'], command: 'render' },
  flac: { title: 'FLAC', extensions: ['flac'], command: 'render' },
  module: { title: 'an ES module', extensions: ['js', 'mjs'], command: 'export' },
  page: { title: 'a web page', extensions: ['html', 'htm'], command: 'export' },
  patch: { title: 'a patch', extensions: ['json'], command: 'analyze' },
  c: { title: 'C', extensions: ['c', 'h'], command: 'export' },
  clap: { title: 'a CLAP plug-in', extensions: ['clap'], command: 'export' },
  vst3: { title: 'a VST3 plug-in', extensions: ['vst3'], command: 'export' },
  lv2: { title: 'an LV2 plug-in', extensions: ['lv2'], command: 'export' },
  plugIn: { title: 'that kind of plug-in', extensions: 'vst component aaxplugin amxd vcvplugin wam'.split(' ') },
  program: { title: 'a compiled program', extensions: 'wasm wat dll so dylib exe o a'.split(' ') },
  source: { title: 'that language', extensions: 'cjs ts mts jsx cpp cc cxx hpp rs py lua java cs go swift'.split(' ') },
  otherPatch: {
    title: 'that program’s patches',
    extensions: 'dsp pd maxpat gendsp csd orc scd vcv ck cmajor'.split(' '),
  },
  sound: {
    title: 'that sound format',
    extensions: 'aac aif aifc aiff au caf m4a mp2 mp3 mp4 oga ogg opus pcm raw w64 webm wma wv'.split(' '),
  },
  midi: { title: 'MIDI', extensions: ['mid', 'midi'] },
  other: { title: 'that format', extensions: 'csv xml yaml yml pdf png svg zip gz tar'.split(' ') },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

/** The format that a path's extension names, or the first that is served if it names none. Any other is refused. */
export function chooseFormat<Served extends FormatName>(path: string, served: readonly Served[]): Served {
  const extension = extname(path).slice(1).toLowerCase();
  const named = Object.entries<Format>(FORMATS).find(([, { extensions }]) => extensions.includes(extension));
  if (!named) return served[0];
  const [name, { title, command }] = named;
  const chosen = served.find((each) => each === name);
  if (chosen) return chosen;
  const reason = command ? `it is "sideband ${command}" that writes ${title}` : `Sideband does not write ${title}`;
  const choices = served.map((each) => `.${FORMATS[each].extensions[0]}`).join(' or ');
  throw new Error(`Cannot write ${path}: ${reason}. End the name in ${choices}.`);
}
