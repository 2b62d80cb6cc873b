import { isSupplied, type Plan } from '../compile/sections.ts';
import { type Value } from '../compile/value.ts';
import { type Buffer, type Layout } from './layout.ts';
import { BUFFER_ENTRIES, VECTOR_BYTES } from './abi.ts';

/** The buffers through which one plan's sections pass values. */
export class Buffers {
  private readonly passed = new Map<Value, Buffer>();
  private readonly sums = new Map<Value, Buffer>();

  constructor(
    private readonly layout: Layout,
    private readonly plan: Plan,
  ) {}

  /** Vectors of voices take turns with one buffer, unless the value has to wait for a mix of them all. */
  of(value: Value): Buffer {
    if (isSupplied(value, this.plan.alone)) return this.layout.trackOf(value);
    const isWide = value.perVoice && !this.plan.alone;
    const perVoice = isWide && this.plan.sent.get(value)?.leavesPhase === true;
    return this.passed.get(value) ?? this.add(this.passed, value, isWide ? VECTOR_BYTES : 4, perVoice);
  }

  /** Where the vectors of voices add up, lane by lane. It is all 0 between blocks. */
  sumOf(mix: Value): Buffer {
    return this.sums.get(mix) ?? this.add(this.sums, mix, VECTOR_BYTES, false);
  }

  private add(known: Map<Value, Buffer>, value: Value, width: number, perVoice: boolean): Buffer {
    const buffer = { ...this.layout.allocate(BUFFER_ENTRIES * width, perVoice), width };
    known.set(value, buffer);
    return buffer;
  }
}
