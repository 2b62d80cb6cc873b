// Lays patch files out in place. Usage: node scripts/run.js scripts/tidy.ts [--keep] FILE...
// With --keep, nodes that have a place stay there, and the file is only rewritten in its canonical form.
import { produce } from 'immer';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { graphDrafts, plain } from '../patches/edit/drafts.ts';
import { layOut, layOutUnplaced } from '../patches/edit/layout.ts';
import { placeNodes } from '../patches/edit/nodes.ts';
import { readPatch } from '../patches/files/read.ts';
import { writePatch } from '../patches/files/write.ts';

const { values, positionals: files } = parseArgs({ options: { keep: { type: 'boolean' } }, allowPositionals: true });
const arrange = values.keep ? layOutUnplaced : layOut;

for (const file of files) {
  try {
    const patch = readPatch(readFileSync(file));
    const tidied = produce(patch, (draft) => {
      for (const graph of graphDrafts(draft)) placeNodes(graph, arrange(plain(graph), patch));
    });
    writeFileSync(file, writePatch(tidied));
  } catch (error) {
    console.error(`${file}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
