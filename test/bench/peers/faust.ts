import { execSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type FaustModule } from '../host/sources.ts';
import { optional, remark } from '../report.ts';
import { faustProgram } from './faust-programs.ts';
import { movesEverySample, type Recipe } from './recipe.ts';

/** It is large and under the LGPL, so it is fetched when a benchmark wants it. */
const PACKAGE = '@grame/faustwasm@0.18.4';

const VOICES_A_PROGRAM = { exact: [1, 4], interpolated: [1, 4], fast: [1, 4, 16] };

async function open() {
  const folder = resolve('.cache/faust');
  const home = join(folder, 'node_modules/@grame/faustwasm');
  if (!existsSync(home)) {
    mkdirSync(folder, { recursive: true });
    execSync(`npm install --prefix . --no-save --ignore-scripts ${PACKAGE}`, { cwd: folder, stdio: 'pipe' });
  }
  const library = await import(/* @vite-ignore */ pathToFileURL(join(home, 'dist/esm/index.js')).href);
  const compiler = new library.LibFaust(
    await library.instantiateFaustModuleFromFile(join(home, 'libfaust-wasm/libfaust-wasm.js')),
  );
  remark(`Faust ${compiler.version()} (${PACKAGE}).`);

  /** `-ct 0` drops the range checks on tables. */
  function compile(source: string, double: boolean) {
    const started = performance.now();
    let factory;
    try {
      factory = compiler.createDSPFactory('bench', source, `-ct 0 ${double ? '-double' : '-single'}`, true);
    } catch (cause) {
      const message = compiler.getErrorAfterException();
      compiler.cleanupAfterException();
      throw new Error(`Faust: ${message || cause}`, { cause });
    }
    const milliseconds = performance.now() - started;
    const bytes = Array.from({ length: factory.data.size() }, (_, index) => factory.data.get(index));
    factory.data.delete();
    compiler.deleteDSPFactory(factory.cfactory);
    const { size, ui } = JSON.parse(factory.json);
    const addresses = Object.fromEntries(ui[0].items.map(({ label, index }) => [label, index]));
    return { module: { bytes, size, double, instances: [[]] }, addresses, milliseconds };
  }

  /**
   * The same work as programs of several sizes: a large one shares more, and a small one spills fewer registers.
   * Exact maths is in double precision, where V8 calls the functions of Math without passing through JavaScript.
   */
  function workload(name: Parameters<typeof faustProgram>[0], recipe: Recipe): FaustModule[] {
    const { frequencies, motion, variant } = recipe;
    const sizes = VOICES_A_PROGRAM[variant].filter((size) => size <= frequencies.length);
    return sizes.map((size) => {
      const source = faustProgram(name, { ...recipe, frequencies: frequencies.slice(0, size) });
      const { module, addresses } = compile(source, variant === 'exact');
      const imports = WebAssembly.Module.imports(new WebAssembly.Module(Uint8Array.from(module.bytes)));
      if (imports.some(({ name }) => name.includes('pow'))) throw new Error('A square became a slow call of pow.');
      const instances = Array.from({ length: frequencies.length / size }, (_, instance) =>
        frequencies.slice(instance * size, (instance + 1) * size).map((hertz, n) => [addresses[`note${n}`], hertz]),
      );
      return {
        ...module,
        instances,
        ...(motion === 'moving' && !movesEverySample(name, recipe) && { sliders: addresses }),
      };
    });
  }

  return { compile, workload, variants: ['exact', 'interpolated', 'fast'] as const };
}

let opened;
export const openFaust = () => (opened ??= optional('Faust', open));
