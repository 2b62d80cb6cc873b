import { type Place } from '../program/program.ts';
import { type Code, Op } from './encoder.ts';
import { FunctionWriter, Local } from './function-writer.ts';
import { type Buffer } from './layout.ts';
import { type FunctionDefinition } from './module.ts';

type Helper = (writer: FunctionWriter, width: number) => FunctionDefinition;

/** Calls small functions on buffers from one function. Each is written when first needed, once for each width of buffer. */
export class Helpers {
  private readonly written = new Map<Helper, Map<number, number>>();

  constructor(
    private readonly functions: FunctionDefinition[],
    private readonly caller: FunctionWriter,
  ) {}

  /** Adds a function to the module, and gives its index. */
  add(definition: FunctionDefinition): number {
    return this.functions.push(definition) - 1;
  }

  call(helper: Helper, buffer: Buffer, ...more: Place[]): Code {
    const byWidth = this.written.get(helper) ?? new Map<number, number>();
    const index = byWidth.get(buffer.width) ?? this.add(helper(new FunctionWriter(this.caller.layout), buffer.width));
    this.written.set(helper, byWidth.set(buffer.width, index));
    for (const place of [buffer, ...more]) this.pushAddress(place);
    return this.caller.code.call(index);
  }

  pushAddress({ address, perVoice }: Place): void {
    const { code } = this.caller;
    code.i32(address);
    if (perVoice) code.get(Local.group).byte(Op.i32Add);
  }
}
