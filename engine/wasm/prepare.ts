import { specimen } from '../signal/specimens.ts';
import { type Program } from '../program/program.ts';
import { Instance } from './instance.ts';

/** Used again, because each new memory hastens a full garbage collection. */
let memory: WebAssembly.Memory | undefined;

/** A program's module, ready for the audio thread. Engines compile a function at its first call, which this makes. */
export function prepareModule(program: Program): WebAssembly.Module {
  const module = new WebAssembly.Module(program.bytes);
  const rehearsal = specimen(new Instance(program, module, memory));
  rehearsal.rehearse();
  memory = rehearsal.memory;
  return module;
}
