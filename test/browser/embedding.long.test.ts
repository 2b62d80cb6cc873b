import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, inject, onTestFinished } from 'vitest';
import { useSite } from '../support/browser.ts';
import { useCommand } from '../support/command.ts';
import { serveSite } from '../support/site.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
const { write, folder, pathOf } = useCommand();

longTest(
  'the library plays from a bundle that has no address of its own, or with a worklet that it is given',
  async () => {
    const library = join(inject('product'), 'library');
    const lib = {
      entry: join(library, 'index.js'),
      formats: ['iife' as const],
      name: 'sideband',
      fileName: () => 'app.js',
    };
    await build({
      configFile: false,
      logLevel: 'silent',
      build: { lib, outDir: folder, emptyOutDir: false, minify: false },
    });
    copyFileSync(join(library, 'worklet.js'), pathOf('copy.js'));
    write('index.html', '<!doctype html><title>Bare</title><script src="app.js"></script>');
    const site = await serveSite(folder);
    onTestFinished(site.close);
    const page = await visit({ url: site.url });
    const play = (settings) =>
      page.evaluate(`sideband.playPatch(sideband.readInstrument('vowel-synth'), ${JSON.stringify(settings)})
      .then(({ context }) => context.state, () => 'failed')`);
    expect(await play({})).toBe('running');
    expect(await play({ workletUrl: 'copy.js' })).toBe('running');
    expect(await play({ workletUrl: 'missing.js' })).toBe('failed');
  },
);
