// Usage: npm run bench -- [SECTION...] [--quick] [--only PART,...]
import { closeChromium } from './host/hosts.ts';
import { options, positionals } from './race.ts';
import { describeMachine, remark } from './report.ts';
import { analysis } from './sections/analysis.ts';
import { compile } from './sections/compile.ts';
import { editor } from './sections/editor.ts';
import { instruments } from './sections/instruments.ts';
import { native } from './sections/native.ts';
import { peers } from './sections/peers.ts';
import { playing } from './sections/playing.ts';
import { scaling } from './sections/scaling.ts';
import { speech } from './sections/speech.ts';
import { worklet } from './sections/worklet.ts';

const USUAL = { instruments, peers, native, playing, scaling, compile, worklet, speech };
const SECTIONS = { ...USUAL, editor, analysis };

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(1);
}

remark(describeMachine());
if (options.quick) remark('A quick run: too short for its figures to be quoted.');
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(USUAL)) await SECTIONS[name]();
} finally {
  await closeChromium();
}
