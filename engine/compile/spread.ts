// With one voice, or none, three lanes of every vector would go to waste. This fills them with consecutive samples.
import { type Flow, type Lanes, liveFlow, Value } from './values.ts';

const TURNS = [0, 1, 2, 3];

const shuffle = (a: Value, b: Value, lanes: Lanes): Value => new Value(a.signal, [a, b], false, lanes);

/** The two forms of one signal over four samples. Either is made from the other when it is first asked for. */
class Spread {
  constructor(
    private together?: Value,
    readonly apart: (Value | undefined)[] = [],
  ) {}

  /** One vector with a sample in each lane. */
  across(made: Value[]): Value {
    if (this.together) return this.together;
    const [a, b, c, d] = TURNS.map((turn) => this.at(turn, made));
    const halves = [shuffle(a, b, [0, 4, 1, 5]), shuffle(c, d, [0, 4, 1, 5])];
    this.together = shuffle(halves[0], halves[1], [0, 1, 4, 5]);
    this.together.inTime = true;
    made.push(...halves, this.together);
    return this.together;
  }

  /** One of the samples, in every lane. */
  at(turn: number, made: Value[]): Value {
    const known = this.apart[turn];
    if (known) return known;
    const together = this.together as Value;
    made.push((this.apart[turn] = shuffle(together, together, [turn, turn, turn, turn])));
    return this.apart[turn];
  }
}

/**
 * The same loop, taking four samples at a turn. What feeds back into itself is still computed sample by sample;
 * the rest is computed for all four at once. Every sample goes through the very operations that it would have, so
 * the two loops give the same bits, and the player may change between them at any time.
 *
 * `components` are the flow's strongly connected components, upstream first.
 */
export function spreadOverTime({ values, outputs }: Flow, components: readonly Value[][]): Flow {
  const made: Value[] = [];
  const spreads = new Array<Spread>(values.length);
  const across = (value: Value): Value => (value.perSample ? spreads[value.index].across(made) : value);
  const at = (value: Value, turn: number): Value => (value.perSample ? spreads[value.index].at(turn, made) : value);
  const copy = (value: Value, args: readonly Value[]): Value => {
    made.push(new Value(value.signal, args, value.perVoice));
    return made[made.length - 1];
  };

  const addRecursion = (members: readonly Value[]): void => {
    for (const member of members) spreads[member.index] = new Spread();
    for (const turn of TURNS) {
      for (const member of members) {
        const { next, args } = member;
        const sample =
          next && turn > 0
            ? at(next, turn - 1)
            : copy(
                member,
                args.map((arg) => at(arg, turn)),
              );
        spreads[member.index].apart[turn] = sample;
      }
    }
    for (const member of members) if (member.next) at(member, 0).next = at(member.next, 3);
  };
  const addDelay = (state: Value, next: Value): void => {
    // A delay of samples that exist one by one costs nothing if it stays so.
    if (!next.perSample || spreads[next.index].apart[0]) return addRecursion([state]);
    const stored = copy(state, []);
    stored.next = at(next, 3);
    made.push(shuffle(stored, across(next), [0, 4, 5, 6]));
    addWhole(state, made[made.length - 1]);
  };
  const addWhole = (value: Value, whole: Value): void => {
    whole.inTime = true;
    spreads[value.index] = new Spread(whole);
  };

  for (const members of components) {
    const [first] = members;
    if (!first.perSample) continue;
    if (members.length > 1 || first.next === first) addRecursion(members.toSorted((a, b) => a.index - b.index));
    else if (first.next) addDelay(first, first.next);
    else addWhole(first, copy(first, first.args.map(across)));
  }
  const results = new Map([...outputs].map(([name, value]) => [name, across(value)]));
  return liveFlow(made, results);
}
