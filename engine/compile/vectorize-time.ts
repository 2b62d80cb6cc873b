// For a lone voice, and for what voices share, all but one lane of every vector would go to waste.
// This fills them with consecutive samples.
import { type Component, isRecursion, recursionKind } from './ir.ts';
import { Images, isAlias, type Lanes, Step, type StepList, type StepOp, withUsesCounted } from './steps.ts';
import { changesBySample, NONE, type Value } from './value.ts';

/** The shuffles that move samples about within vectors of some width. */
class Shuffles {
  /** By turn: that sample in every lane. */
  readonly splats: Lanes[];
  // The others have one for each distance 1, 2, 4 and so on, below the width.
  /** The second vector moved up, after the last lanes of the first. */
  readonly later: Lanes[] = [];
  /** One vector moved up, with its first lanes left as they are. */
  readonly earlier: Lanes[] = [];
  /** Runs of lanes from two vectors in turn. */
  readonly zips: Lanes[] = [];

  constructor(width: number) {
    const lanes = Array.from({ length: width }, (_, lane) => lane);
    this.splats = lanes.map((turn) => lanes.map(() => turn));
    for (let distance = 1; distance < width; distance *= 2) {
      this.later.push(lanes.map((lane) => width + lane - distance));
      this.earlier.push(lanes.map((lane) => (lane < distance ? lane : lane - distance)));
      const pairsBefore = (lane: number): number => Math.floor(lane / (2 * distance));
      this.zips.push(
        lanes.map((lane) => (lane & distance ? width : 0) + pairsBefore(lane) * distance + (lane % distance)),
      );
    }
  }
}

/** The two forms of one value over a vector of samples. Either is made from the other when it is first asked for. */
interface Forms {
  /** One vector with a sample in each lane. */
  together: Step | undefined;
  /** For each sample, a vector with it in every lane. */
  apart: (Step | undefined)[] | undefined;
}

/**
 * Writes values out for a vector of samples at a turn. What feeds back into itself is still computed sample by sample,
 * apart from counters and latches. Every sample gets the very bits that it would have had alone, so the player may
 * change between the two kinds of loop at any time.
 */
export class TimeVectorizer implements StepList {
  private steps: Step[] = [];
  private readonly forms: Images<Forms>;
  private readonly masks = new Map<Value, Step[]>();
  private readonly shuffles: Shuffles;

  constructor(
    count: number,
    private readonly width: number,
  ) {
    this.shuffles = new Shuffles(width);
    this.forms = new Images(count);
  }

  add(members: Component, recurrences?: ReadonlySet<Value>): void {
    const value = members[0];
    if (isRecursion(members)) {
      const kind = recursionKind(members);
      if (kind === 'counter') this.addCounter(value);
      else if (kind === 'latch') this.addLatch(value);
      else this.addRecursion(members);
    } else if (value.op === 'state') {
      this.addDelay(value);
    } else if (isAlias(value, recurrences)) {
      this.define(value, this.stepOf(value.a));
    } else {
      const { op, a, b, c } = value;
      this.define(value, this.make(op, value, true, this.operand(a), this.operand(b), this.operand(c)));
    }
  }

  send(value: Value): void {
    this.make('send', value, true, this.stepOf(value));
  }

  take(): Step[] {
    const { steps } = this;
    this.steps = [];
    this.forms.clear();
    this.masks.clear();
    return withUsesCounted(steps);
  }

  private addRecursion(members: Component): void {
    const samples = members.map((member) => this.forms.set(member, { together: undefined, apart: [] }).apart as Step[]);
    for (let turn = 0; turn < this.width; turn++) {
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
  private addCounter(state: Value): void {
    const make = (op: StepOp, a?: Step, b?: Step): Step => this.make(op, state.next, true, a, b);
    const [before, steps] = [this.make('state', state, false), this.stepOf(state.next.b)];
    const plusEarlier = (sums: Step, lanes: Lanes): Step =>
      make('integerAdd', sums, this.shuffle(state.next, make('zero'), sums, lanes));
    const earlier = steps.inTime
      ? make('integerSub', this.shuffles.later.reduce(plusEarlier, steps), steps)
      : make('integerMul', steps, make('turns'));
    const counts = make('integerAdd', before, earlier);
    this.define(state, counts);
    this.define(state.next, make('integerAdd', counts, steps));
    this.store(state, before);
  }

  /** Each sample has the input from the latest sample at which the mask was set, if there was one. */
  private addLatch(state: Value): void {
    const { a: input, c: mask } = state.next;
    const blend = (a: Step, b: Step, mask: Step): Step => this.make('blend', state.next, true, a, b, mask);
    const since = this.since(mask);
    const orEarlier = (x: Step, lanes: Lanes, stage: number): Step =>
      blend(x, this.shuffle(state.next, x, x, lanes), since[stage]);
    let latest = this.stepOf(input);
    if (latest.inTime) latest = this.shuffles.earlier.reduce(orEarlier, latest);
    const before = this.make('state', state, false);
    this.define(state.next, blend(latest, before, since[since.length - 1]));
    this.defineByNext(state, before);
  }

  /** For each sample, whether the mask was set in it; in the last two; in the last four, and so on to the whole vector. */
  private since(mask: Value): Step[] {
    const known = this.masks.get(mask);
    if (known) return known;
    const stages = [this.stepOf(mask)];
    for (const lanes of this.shuffles.earlier) {
      const last = stages[stages.length - 1];
      stages.push(this.make('or', mask, true, last, this.shuffle(mask, last, last, lanes)));
    }
    this.masks.set(mask, stages);
    return stages;
  }

  private defineByNext(state: Value, before: Step): void {
    this.define(state, this.shuffle(state, before, this.stepOf(state.next), this.shuffles.later[0]));
    this.store(state, before);
  }

  private define(value: Value, together: Step): void {
    this.forms.set(value, { together, apart: undefined });
  }

  private store(state: Value, before: Step): void {
    this.make('store', state, false, this.at(state.next, this.width - 1), before);
  }

  private formsOf(value: Value): Forms {
    const known = this.forms.get(value);
    if (known) return known;
    const moves = changesBySample(value);
    return this.forms.set(value, { together: new Step(moves ? 'receive' : 'read', value, moves), apart: undefined });
  }

  private operand(value: Value): Step | undefined {
    return value === NONE ? undefined : this.stepOf(value);
  }

  stepOf(value: Value): Step {
    const forms = this.formsOf(value);
    if (forms.together) return forms.together;
    const merged = [...(forms.apart as Step[])];
    let count = this.width;
    for (const lanes of this.shuffles.zips) {
      count /= 2;
      for (let pair = 0; pair < count; pair++)
        merged[pair] = this.shuffle(value, merged[2 * pair], merged[2 * pair + 1], lanes);
    }
    return (forms.together = merged[0]);
  }

  private at(value: Value, turn: number): Step {
    const forms = this.formsOf(value);
    const together = forms.together as Step;
    if (!changesBySample(value)) return together;
    return ((forms.apart ??= [])[turn] ??= this.shuffle(value, together, together, this.shuffles.splats[turn], false));
  }

  /** A step's `value` decides in which stage of a turn it runs. */
  private shuffle(value: Value, a: Step, b: Step, lanes: Lanes, inTime = true): Step {
    const step = this.make('shuffle', value, inTime, a, b);
    step.lanes = lanes;
    return step;
  }

  private make(op: StepOp, value: Value, inTime: boolean, a?: Step, b?: Step, c?: Step): Step {
    const step = new Step(op, value, inTime, a, b, c);
    if (!step.isLoad) this.steps.push(step);
    return step;
  }
}
