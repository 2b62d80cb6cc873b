// The functions that keep NaN, runaways and denormals out of a module's memory.
import { Op, Simd } from './encoder.ts';
import { type Frame, Local } from './frame.ts';
import { type Span } from './layout.ts';
import { type FunctionDefinition } from './module.ts';
import { NEGLIGIBLE, RUNAWAY, VECTOR_BYTES } from './program.ts';

export function defineSettle(frame: Frame): FunctionDefinition {
  const { code, layout, scratch } = frame;
  const [value, size] = scratch;
  const trouble = frame.takeLocal();
  const sweep = ({ start, end }: Span, perVoice: boolean): void => {
    if (start === end) return;
    frame.pushBase({ address: 0, perVoice }).i32(start).byte(Op.i32Add).tee(Local.position);
    code
      .i32(end - start)
      .byte(Op.i32Add)
      .set(Local.end);
    frame.countUp(VECTOR_BYTES, () => {
      code.get(Local.position).access(Simd.load, 0).tee(value).simd(Simd.abs).tee(size);
      frame.pushConstant(RUNAWAY).simd(Simd.less).simd(Simd.not).get(trouble).simd(Simd.or).set(trouble);
      code.get(Local.position).get(size);
      frame.pushConstant(NEGLIGIBLE).simd(Simd.less).simd(Simd.not).get(value).simd(Simd.and).access(Simd.store, 0);
    });
  };
  sweep(layout.checked.shared, false);
  frame.forEachGroup(() => sweep(layout.checked.voice, true));
  code.get(trouble).simd(Simd.anyTrue);
  return frame.define(0, 1, 'settle');
}

export function defineClean(frame: Frame): FunctionDefinition {
  const { code } = frame;
  const [trouble, finite] = [frame.takeLocal(), frame.takeLocal()];
  const [value] = frame.scratch;
  frame.countUp(VECTOR_BYTES, () => {
    code.get(Local.position).get(Local.position).access(Simd.load, 0).tee(value).simd(Simd.abs);
    frame.pushConstant(Infinity).simd(Simd.less).tee(finite).get(value).simd(Simd.and).access(Simd.store, 0);
    code.get(finite).simd(Simd.not).get(trouble).simd(Simd.or).set(trouble);
  });
  code.get(trouble).simd(Simd.anyTrue);
  return frame.define(2, 1, 'clean');
}
