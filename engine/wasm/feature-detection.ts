import { Code, Simd } from './encoder.ts';
import { encodeModule } from './module.ts';

/** A module whose one function combines the first three vectors of its memory into the first. */
function probeModule(opcode: number): Uint8Array<ArrayBuffer> {
  const body = new Code().i32(0);
  for (const address of [0, 16, 32]) body.i32(0).access(Simd.load, address);
  body.simd(opcode).access(Simd.store, 0);
  const probe = { name: 'probe', parameters: 0, results: 0, integerLocals: 0, vectorLocals: 0, body };
  return encodeModule([probe], { bytes: 48, dataAddress: 0, data: new Uint8Array() });
}

/** Whether this JavaScript engine can run compiled patches. */
export function supportsSimd(): boolean {
  return typeof WebAssembly !== 'undefined' && WebAssembly.validate(probeModule(Simd.bitselect));
}

let relaxed: boolean | undefined;

/** Whether it has relaxed SIMD too. Drafts of the standard ordered the operands otherwise, so the answer is checked. */
export function supportsRelaxedSimd(): boolean {
  const gives = (opcode: number, expected: number): boolean => {
    const bytes = probeModule(opcode);
    if (!WebAssembly.validate(bytes)) return false;
    const memory = new WebAssembly.Memory({ initial: 1 });
    const { probe } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory } }).exports;
    const floats = new Float32Array(memory.buffer).fill(2, 0, 4).fill(3, 4, 8).fill(7, 8, 12);
    (probe as () => void)();
    return floats[0] === expected;
  };
  return (relaxed ??= supportsSimd() && gives(Simd.relaxedMulAdd, 13) && gives(Simd.relaxedNegatedMulAdd, 1));
}
