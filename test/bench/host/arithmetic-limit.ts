import { Code, Op, Simd } from '../../../engine/wasm/encoder.ts';
import { encodeModule } from '../../../engine/wasm/module.ts';
import { BLOCK } from '../../../engine/program/limits.ts';
import { type Source } from './sources.ts';

/** Enough to hide every latency, and few enough to stay in registers. */
const CHAINS = 12;
export const LIMIT_OPERATIONS = 20 * CHAINS;
const [COUNTER, FACTOR, TERM, FIRST_CHAIN] = [0, 1, 2, 3];

/** A loop that does nothing in each "sample" but independent vector multiplies and adds, half of each. */
export function limitSource(): Source {
  const vectors = Array.from({ length: CHAINS + 2 }, (_, index) => FACTOR + index);
  const body = new Code();
  for (const local of vectors)
    body
      .i32(0)
      .access(Simd.load, 16 * local)
      .set(local);
  body.open(Op.loop);
  for (let step = 0; step < LIMIT_OPERATIONS; step++) {
    const chain = FIRST_CHAIN + (step % CHAINS);
    const [operand, opcode] = step % 2 ? [TERM, Simd.add] : [FACTOR, Simd.mul];
    body.get(chain).get(operand).simd(opcode).set(chain);
  }
  body.get(COUNTER).i32(1).byte(Op.i32Add).tee(COUNTER).i32(BLOCK).byte(Op.i32LessUnsigned);
  body.byte(Op.branchIf).byte(0).byte(Op.end);
  for (const local of vectors)
    body
      .i32(0)
      .get(local)
      .access(Simd.store, 16 * local);

  const run = { name: 'run', parameters: 0, results: 0, integerLocals: 1, vectorLocals: vectors.length, body };
  const ones = new Float32Array(4 * (vectors.length + 1)).fill(1);
  const bytes = encodeModule([run], { bytes: ones.byteLength, dataAddress: 0, data: new Uint8Array(ones.buffer) });
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory } });
  return { samples: new Float32Array(memory.buffer, 0, BLOCK), next: exports.run };
}
