import { type Arithmetic } from '../compile/polynomials.ts';
import { advanceRecurrence, type Recurrence, RECURRENCE_PARTS, startRecurrence } from '../compile/recurrence.ts';
import { type Plan } from '../compile/sections.ts';
import { isLiteral, type Op, type Value } from '../compile/value.ts';
import { mustGet } from '../signal/graph.ts';
import { type Places } from './places.ts';
import { block, cComment, cDouble, cFloat, cInteger } from './text.ts';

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

function expressionOf(op: Op, operands: readonly string[]): string {
  const [first, second] = operands;
  if (!INFIX[op]) return `${CALLS[op] ?? op}(${operands.join(', ')})`;
  return `${first.replace(SCALAR, '$1')} ${INFIX[op]} ${SCALAR.test(first) ? second : second.replace(SCALAR, '$1')}`;
}

/** The part of a turn that `Stages` can skip: names of vectors, and statements. */
interface Skippable {
  readonly mask: string | undefined;
  readonly held: readonly string[];
  readonly keys: readonly string[];
  readonly seeds: readonly string[];
}

/** The statements of one function. What its lanes hold is for each kind of loop to say. */
export class Body {
  readonly before: string[] = [];
  readonly after: string[] = [];
  protected lines: string[] = [];
  /** The samples in a turn, if they are several. */
  protected readonly stride: string | undefined = undefined;
  private names = 0;
  private readonly recurrences = new Map<Value, Recurrence<string>>();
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

  /** A variable that keeps what a mostly skipped stage gives it. */
  protected lasting(letters: string): string {
    const name = this.freshName(letters);
    this.before.push(`Vector ${name} = {0};`);
    return name;
  }

  /** Runs `held` in the first turn and where the mask is set, and `seeds` too if that has changed a key. */
  protected skippable({ mask, held, keys, seeds }: Skippable): void {
    const isOverTime = this.stride !== undefined;
    const earlier = keys.map(() => this.lasting('earlier'));
    const changes = keys.map((key, number) => `maskUnequal(${key}, ${earlier[number]})`);
    const anyChange = keys.length > 0 ? [`any(${changes.reduce((all, each) => `bitOr(${all}, ${each})`)})`] : [];
    // A sinusoid that starts again at every turn is just its polynomial.
    const always = seeds.length > 0 ? ['IS_EXACT'] : [];
    const remember = keys.map((key, number) => `${earlier[number]} = ${key};`);
    const restart = block(`if (${[...always, 'at == from', ...anyChange].join(' || ')})`, [...remember, ...seeds]);
    // Over time, the turn in which a latch fires has its old value in some lanes, so the next must run too.
    const settle = `isDue = ${mask && isOverTime ? `any(${mask})` : 0};`;
    const isDue = [...always, 'isDue', ...(mask ? [`any(${mask})`] : [])].join(' || ');
    this.before.push('int isDue = 1;');
    this.lines.push(...block(`if (${isDue})`, [settle, ...held, ...(seeds.length > 0 ? restart : [])]));
  }

  /** `operands` are those of the `sinusoid`. */
  protected startSinusoid(value: Value, [level, phase, perSample]: readonly string[]): void {
    const make = this.arithmeticFor(value);
    const step = this.stride ? make.op('mul', perSample, this.stride) : perSample;
    const parts = startRecurrence(make, { isSine: value.immediate === 1, level, phase, step });
    const names = Object.fromEntries(RECURRENCE_PARTS.map((part) => [part, this.lasting(part)])) as Recurrence<string>;
    for (const part of RECURRENCE_PARTS) this.lines.push(`${names[part]} = ${parts[part]};`);
    this.recurrences.set(value, names);
  }

  /** Gives this turn's level. */
  protected advanceSinusoid(value: Value): string {
    const names = mustGet(this.recurrences, value);
    const now = this.define(names.level, value);
    const [level, difference] = advanceRecurrence(this.arithmeticFor(value), names);
    this.lines.push(`${names.level} = ${level}, ${names.difference} = ${difference};`);
    return now;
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
    const [first] = operands;
    if (op.startsWith('shift')) return `${op}(${first}, ${immediate})`;
    if (op !== 'toInteger') return expressionOf(op, operands);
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

  private arithmeticFor(value: Value): Arithmetic<string> {
    const spell = (operand: string | number): string =>
      typeof operand === 'number' ? `splat(${cFloat(operand)})` : operand;
    return {
      op: (op, ...operands) => this.define(expressionOf(op, (operands as (string | number)[]).map(spell)), value),
    };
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
