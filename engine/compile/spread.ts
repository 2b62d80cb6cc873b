// For a lone voice, and for what voices share, three lanes of every vector would go to waste.
// This fills them with consecutive samples.
import { type Component, isRecursion } from './flow.ts';
import { Images, type Lanes, Step, type StepOp, withUsesCounted } from './steps.ts';
import { changesBySample, NONE, type Value } from './value.ts';

const TURNS = 4;
const SPLATS = [0, 1, 2, 3].map((turn): Lanes => [turn, turn, turn, turn]);
const PAIRS: Lanes = [0, 4, 1, 5];
const HALVES: Lanes = [0, 1, 4, 5];
// The second vector moved up, after the last lanes of the first.
const ONE_LATER: Lanes = [3, 4, 5, 6];
const TWO_LATER: Lanes = [2, 3, 4, 5];

/** The two forms of one value over four samples. Either is made from the other when it is first asked for. */
interface Forms {
  /** One vector with a sample in each lane. */
  together: Step | undefined;
  /** For each sample, a vector with it in every lane. */
  apart: (Step | undefined)[] | undefined;
}

/** For each sample, whether a mask was set in it or in the one before, and in it or any before. */
interface Since {
  readonly two: Step;
  readonly all: Step;
}

/**
 * Writes values out for four samples at a turn. What feeds back into itself is still computed sample by sample,
 * apart from counters and latches. Every sample gets the very bits that it would have had alone, so the player may
 * change between the two kinds of loop at any time.
 */
export class SpreadSteps {
  private steps: Step[] = [];
  private readonly forms: Images<Forms>;
  private readonly masks = new Map<Value, Since>();

  constructor(count: number) {
    this.forms = new Images(count);
  }

  add(members: Component): void {
    const value = members[0];
    if (isRecursion(members)) {
      const isShortcut = members.length === 2 && (this.addCounter(value) || this.addLatch(value));
      if (!isShortcut) this.addRecursion(members);
    } else if (value.op === 'state') {
      this.addDelay(value);
    } else if (value.op === 'sampled' || value.op === 'interpolated') {
      this.define(value, this.across(value.a));
    } else {
      const { op, a, b, c } = value;
      this.define(value, this.make(op, value, true, this.operand(a), this.operand(b), this.operand(c)));
    }
  }

  send(value: Value): void {
    this.make('send', value, true, this.across(value));
  }

  /** The steps since the last call. */
  take(): Step[] {
    const { steps } = this;
    this.steps = [];
    this.forms.clear();
    this.masks.clear();
    return withUsesCounted(steps);
  }

  private addRecursion(members: Component): void {
    const samples = members.map((member) => this.forms.set(member, { together: undefined, apart: [] }).apart as Step[]);
    for (let turn = 0; turn < TURNS; turn++) {
      const at = (value: Value): Step | undefined => (value === NONE ? undefined : this.at(value, turn));
      for (let each = 0; each < members.length; each++) {
        const member = members[each];
        const { op, a, b, c, next } = member;
        const isPassedOn = op === 'state' && turn > 0;
        samples[each].push(isPassedOn ? this.at(next, turn - 1) : this.make(op, member, false, at(a), at(b), at(c)));
      }
    }
    for (const member of members) if (member.op === 'state') this.store(member, this.at(member, 0));
  }

  private addDelay(state: Value): void {
    const { next } = state;
    // A delay of samples that exist one by one costs nothing if it stays so.
    if (!changesBySample(next) || this.formsOf(next).apart?.[0]) return this.addRecursion([state]);
    this.defineByNext(state, this.make('state', state, false));
  }

  /** Integer sums come out the same in any order. */
  private addCounter(state: Value): boolean {
    const { op, a, b: increment } = state.next;
    if (op !== 'integerAdd' || a !== state || increment === state) return false;
    const make = (op: StepOp, a?: Step, b?: Step): Step => this.make(op, state.next, true, a, b);
    const [before, steps] = [this.make('state', state, false), this.across(increment)];
    const plusEarlier = (sums: Step, lanes: Lanes): Step =>
      make('integerAdd', sums, this.shuffle(make('zero'), sums, lanes));
    const earlier = steps.inTime
      ? make('integerSub', plusEarlier(plusEarlier(steps, ONE_LATER), TWO_LATER), steps)
      : make('integerMul', steps, make('turns'));
    const counts = make('integerAdd', before, earlier);
    this.define(state, counts);
    this.define(state.next, make('integerAdd', counts, steps));
    this.store(state, before);
    return true;
  }

  /** Each sample has the input from the latest sample at which the mask was set, if there was one. */
  private addLatch(state: Value): boolean {
    const { op, a: input, b, c: mask } = state.next;
    if (op !== 'blend' || b !== state || input === state || mask === state) return false;
    const blend = (a: Step, b: Step, mask: Step): Step => this.make('blend', state.next, true, a, b, mask);
    const orEarlier = (x: Step, lanes: Lanes, mask: Step): Step => blend(x, this.shuffle(x, x, lanes), mask);
    const { two, all } = this.since(mask);
    let latest = this.across(input);
    if (latest.inTime) latest = orEarlier(orEarlier(latest, [0, 0, 1, 2], this.across(mask)), [0, 1, 0, 1], two);
    const before = this.make('state', state, false);
    this.define(state.next, blend(latest, before, all));
    this.defineByNext(state, before);
    return true;
  }

  private since(mask: Value): Since {
    const orEarlier = (x: Step, lanes: Lanes): Step => this.make('or', mask, true, x, this.shuffle(x, x, lanes));
    if (!this.masks.has(mask)) {
      const two = orEarlier(this.across(mask), [0, 0, 1, 2]);
      this.masks.set(mask, { two, all: orEarlier(two, [0, 1, 0, 1]) });
    }
    return this.masks.get(mask) as Since;
  }

  private defineByNext(state: Value, before: Step): void {
    this.define(state, this.shuffle(before, this.across(state.next), ONE_LATER));
    this.store(state, before);
  }

  private define(value: Value, together: Step): void {
    this.forms.set(value, { together, apart: undefined });
  }

  private store(state: Value, before: Step): void {
    this.make('store', state, false, this.at(state.next, TURNS - 1), before);
  }

  private formsOf(value: Value): Forms {
    const known = this.forms.get(value);
    if (known) return known;
    const moves = changesBySample(value);
    return this.forms.set(value, { together: new Step(moves ? 'receive' : 'read', value, moves), apart: undefined });
  }

  private operand(value: Value): Step | undefined {
    return value === NONE ? undefined : this.across(value);
  }

  private across(value: Value): Step {
    const forms = this.formsOf(value);
    if (forms.together) return forms.together;
    const [a, b, c, d] = forms.apart as Step[];
    return (forms.together = this.shuffle(this.shuffle(a, b, PAIRS), this.shuffle(c, d, PAIRS), HALVES));
  }

  private at(value: Value, turn: number): Step {
    const forms = this.formsOf(value);
    const together = forms.together as Step;
    if (!changesBySample(value)) return together;
    return ((forms.apart ??= [])[turn] ??= this.shuffle(together, together, SPLATS[turn], false));
  }

  private shuffle(a: Step, b: Step, lanes: Lanes, inTime = true): Step {
    const step = this.make('shuffle', a.value, inTime, a, b);
    step.lanes = lanes;
    return step;
  }

  private make(op: StepOp, value: Value, inTime: boolean, a?: Step, b?: Step, c?: Step): Step {
    const step = new Step(op, value, inTime, a, b, c);
    if (!step.isLoad) this.steps.push(step);
    return step;
  }
}
