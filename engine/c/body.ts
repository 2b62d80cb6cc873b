import { type Plan } from '../compile/sections.ts';
import { isLiteral, type Op, type Value } from '../compile/value.ts';
import { type Places } from './places.ts';
import { cComment, cDouble, cFloat, cInteger } from './text.ts';

/** Stands on either side of a float literal, so that functions which differ in nothing else can be found. */
export const LITERAL_MARK = '`';

const INFIX: Partial<Record<Op, string>> = { add: '+', sub: '-', mul: '*', div: '/' };
/** Any other operation has a function of its own name. */
const CALLS: Partial<Record<Op, string>> = {
  min: 'minimum',
  max: 'maximum',
  floor: 'roundDown',
  round: 'nearest',
  sqrt: 'squareRoot',
  and: 'bitAnd',
  or: 'bitOr',
  xor: 'bitXor',
};
const SCALAR = /^splat\((.*)\)$/;

/** The statements of one function. What its lanes hold is for each kind of loop to say. */
export class Body {
  readonly before: string[] = [];
  readonly after: string[] = [];
  protected lines: string[] = [];
  private names = 0;
  private readonly residents = new Map<string, string>();

  constructor(
    protected readonly places: Places,
    protected readonly plan: Plan,
  ) {}

  protected freshName(letter = 'v'): string {
    return letter + ++this.names;
  }

  /** Gives a result a name, and says which node it belongs to. */
  protected define(expression: string, { owner }: Value): string {
    const name = this.freshName();
    this.lines.push(`const Vector ${name} = ${expression};${owner ? ` ${cComment(owner)}` : ''}`);
    return name;
  }

  /** The statements that `write` adds, taken apart from the rest. */
  protected capture(write: () => void): string[] {
    const outer = this.lines;
    const inner = (this.lines = []);
    write();
    this.lines = outer;
    return inner;
  }

  /** A variable that stands for a place in memory while the loop runs. */
  protected resident(place: string, perVoice: boolean): string {
    if (!this.residents.has(place)) {
      const [name, isLone] = [this.freshName('s'), perVoice && this.plan.alone];
      this.residents.set(place, name);
      this.before.push(`Vector ${name} = ${isLone ? `lane(${place}, voice)` : place};`);
      this.after.push(isLone ? `setLane(&${place}, voice, ${name});` : `${place} = ${name};`);
    }
    return this.residents.get(place) as string;
  }

  /** A value that stays the same throughout a block. */
  protected steady(value: Value): string {
    if (value.op === 'integer') return `integer(${cInteger(value.immediate)})`;
    if (value.op === 'constant') return `splat(${LITERAL_MARK}${cFloat(value.immediate)}${LITERAL_MARK})`;
    const place = this.places.steady(value);
    return value.perVoice && this.plan.alone ? `lane(${place}, voice)` : place;
  }

  /** An operation that is the same whatever the lanes hold. */
  protected arithmetic(value: Value, operands: readonly string[]): string {
    const { op, b, immediate } = value;
    const [first, second] = operands;
    if (INFIX[op])
      return `${first.replace(SCALAR, '$1')} ${INFIX[op]} ${SCALAR.test(first) ? second : second.replace(SCALAR, '$1')}`;
    if (op.startsWith('shift')) return `${op}(${first}, ${immediate})`;
    if (op !== 'toInteger') return `${CALLS[op] ?? op}(${operands.join(', ')})`;
    return `toInteger(${first}, ${isLiteral(b) ? cDouble(b.immediate) : `c->exact[${this.places.slots.setting(b)}]`})`;
  }

  /** A table's or a delay line's entries. Unless the places' `lanesDiffer`, only the first is looked at. */
  protected fetch(value: Value, places: string, lanesDiffer: boolean): string {
    if (value.op === 'lookup') {
      const { name, mask } = this.places.table(value);
      return lanesDiffer
        ? `gather(${name}, ${mask}, ${places}, 1, 0)`
        : `loadOne(${name} + (((Bits)${places})[0] & ${mask}))`;
    }
    const { line, offset, stride, isWide } = this.lineOf(value);
    if (lanesDiffer) return `gather(${line}.entries${offset}, ${line}.mask, ${places}, ${stride}, ${Number(isWide)})`;
    return `${isWide ? 'load' : 'loadOne'}(entryAt(${line}, ${places}, ${stride})${offset})`;
  }

  /** With a `count`, the lanes are so many samples. */
  protected write(value: Value, places: string, samples: string, count?: string): void {
    const { line, offset, stride, isWide } = this.lineOf(value);
    const kept = `bounded(${count ? `wanted(${samples}, ${count})` : samples}, &${this.troubleOf(value)})`;
    if (count)
      this.lines.push(`scatter(${line}.entries${offset}, ${line}.mask, ${places}, ${stride}, ${kept}, ${count});`);
    else this.lines.push(`${isWide ? 'store' : 'storeOne'}(entryAt(${line}, ${places}, ${stride})${offset}, ${kept});`);
  }

  private troubleOf(write: Value): string {
    const [name, record] = [this.freshName('trouble'), this.places.record(write)];
    const isLone = write.details.perVoice && this.plan.alone;
    this.before.push(`Vector ${name} = {0};`);
    this.after.push(isLone ? `noteTrouble(&${record}, voice, ${name});` : `${record} = bitOr(${record}, ${name});`);
    return name;
  }

  private lineOf(value: Value): { line: string; offset: string; stride: string; isWide: boolean } {
    const { perVoice = false } = value.details;
    const { alone } = this.plan;
    return {
      line: this.places.line(value),
      offset: perVoice && alone ? ' + voice' : '',
      stride: perVoice ? 'LANES' : '1',
      isWide: perVoice && !alone,
    };
  }
}
