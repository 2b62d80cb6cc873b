// The functions that keep NaN, runaways and denormals out of a module's memory.
import { Op, Simd } from './encoder.ts';
import { type FunctionWriter, Local } from './function-writer.ts';
import { type Span } from './layout.ts';
import { type FunctionDefinition } from './module.ts';
import { VECTOR_BYTES } from './abi.ts';
import { NEGLIGIBLE, RUNAWAY } from '../program/limits.ts';

export function defineSettle(writer: FunctionWriter): FunctionDefinition {
  const { code, layout, scratch } = writer;
  const [value, size] = scratch;
  const trouble = writer.takeLocal();
  const sweep = ({ start, end }: Span, perVoice: boolean): void => {
    if (start === end) return;
    writer.pushBase({ address: 0, perVoice }).i32(start).byte(Op.i32Add).tee(Local.position);
    code
      .i32(end - start)
      .byte(Op.i32Add)
      .set(Local.end);
    writer.countUp(VECTOR_BYTES, () => {
      code.get(Local.position).access(Simd.load, 0).tee(value).simd(Simd.abs).tee(size);
      writer.pushConstant(RUNAWAY).simd(Simd.less).simd(Simd.not).get(trouble).simd(Simd.or).set(trouble);
      code.get(Local.position).get(size);
      writer.pushConstant(NEGLIGIBLE).simd(Simd.less).simd(Simd.not).get(value).simd(Simd.and).access(Simd.store, 0);
    });
  };
  sweep(layout.guarded.shared, false);
  writer.forEachGroup(() => sweep(layout.guarded.voice, true));
  code.get(trouble).simd(Simd.anyTrue);
  return writer.define(0, 1, 'settle');
}

export function defineClean(writer: FunctionWriter): FunctionDefinition {
  const { code } = writer;
  const [trouble, finite] = [writer.takeLocal(), writer.takeLocal()];
  const [value] = writer.scratch;
  writer.countUp(VECTOR_BYTES, () => {
    code.get(Local.position).get(Local.position).access(Simd.load, 0).tee(value).simd(Simd.abs);
    writer.pushConstant(Infinity).simd(Simd.less).tee(finite).get(value).simd(Simd.and).access(Simd.store, 0);
    code.get(finite).simd(Simd.not).get(trouble).simd(Simd.or).set(trouble);
  });
  code.get(trouble).simd(Simd.anyTrue);
  return writer.define(2, 1, 'clean');
}
