import { type Schedules } from '../compile/compile.ts';
import { type Loops, type Schedule } from '../compile/schedule.ts';
import { isPerVoice, phasesOf, type Section } from '../compile/sections.ts';
import { type Functions } from './functions.ts';
import { Places } from './places.ts';
import { type Scoped, type Slots } from './slots.ts';
import { indent } from './text.ts';
import { TimeLoop } from './time-loop.ts';
import { VoiceLoop } from './voice-loop.ts';

/** Text that has to wait until every variant has been seen. */
type Later = () => string[];

const LONE_GROUP = 'c->lone / LANES';

const block = (opening: string, lines: readonly string[]): string[] => [`${opening} {`, ...indent(lines), '}'];

/** The C for the patch with its switches in one position: the functions that call its loops, and its entry in the table. */
export class VariantWriter {
  private readonly places: Places;
  private readonly drivers: Later[] = [];
  private readonly loops: string[];

  constructor(
    private readonly name: string,
    private readonly schedules: Schedules,
    private readonly slots: Slots,
    private readonly functions: Functions,
  ) {
    const { still, moving } = schedules;
    this.places = new Places(slots, still.ir);
    const whileStill = this.addSchedule(still, 'Still');
    this.loops = [whileStill, moving ? this.addSchedule(moving, 'Moving') : whileStill];
  }

  write(): string[] {
    return this.drivers.map((driver) => driver().join('\n'));
  }

  entry(): string {
    const { slots, places } = this;
    const letters = (all: Scoped<{ size: number }>, used: Scoped<Map<number, string>>): string =>
      all
        .flatMap(({ size }, scope) => Array.from({ length: size }, (_, slot) => used[scope].get(slot) ?? '-'))
        .join('');
    const kinds = [letters(slots.states, places.usedStates), letters(slots.lines, places.usedLines)];
    return `{${this.loops.join(', ')}, ${Number(this.schedules.gated)}, "${kinds.join('", "')}"}`;
  }

  private addSchedule({ update, together, alone }: Schedule, suffix: string): string {
    const [shared, voices] = [update.shared, update.perVoice].map((steps, perVoice) =>
      this.functions.add(
        `What depends on ${perVoice ? 'the controls of voices' : 'knobs'} alone`,
        new VoiceLoop(this.places, together).once(steps),
      ),
    );
    const name = `${this.name}Update${suffix}`;
    this.drivers.push(() =>
      block(`static void ${name}(Memory *m, const Controls *c)`, [
        shared('0, 0, 0'),
        `EACH_GROUP ${voices('group, 0, 0')}`,
      ]),
    );
    return `{${name}, ${this.addPlan(together, suffix)}, ${alone ? this.addPlan(alone, `Alone${suffix}`) : 'NULL'}}`;
  }

  private addPlan(plan: Loops, suffix: string): string {
    this.places.startPlan();
    const span = plan.lockstep ? 'at, at + 1' : 'from, to';
    const phases = phasesOf(plan).map((sections): Later => {
      const calls = sections.map((section) => this.addSection(plan, section));
      if (!isPerVoice(sections[0])) return () => calls.map((call) => call(`${plan.alone ? LONE_GROUP : 0}, ${span}`));
      const mixes = sections.flatMap(({ components }) => components.flat()).filter(({ op }) => op === 'mix');
      const finishes = mixes.map(
        (mix) => `finishMix(${this.places.buffer(mix, plan).entries}, ${this.places.sum(mix)}, ${span});`,
      );
      return () => [
        ...block(
          'EACH_GROUP',
          calls.map((call) => call(`group, ${span}`)),
        ),
        ...finishes,
      ];
    });
    const name = this.name + suffix;
    this.drivers.push(() => {
      const body = phases.flatMap((phase) => phase());
      const opening = `static void ${name}(Memory *m, const Controls *c, int from, int to)`;
      return block(opening, plan.lockstep ? block('for (int at = from; at < to; at++)', body) : body);
    });
    return name;
  }

  private addSection(plan: Loops, section: Section): (args: string) => string {
    const isOverTime = !plan.lockstep && !isPerVoice(section);
    const body = isOverTime ? new TimeLoop(this.places, plan) : new VoiceLoop(this.places, plan);
    const loop = body instanceof TimeLoop ? body.loop(section) : body.loop(plan.plainSteps(section) ?? []);
    const comment = isPerVoice(section)
      ? 'For a vector of voices'
      : plan.alone
        ? 'While one voice sounds'
        : 'What all voices share';
    return this.functions.add(comment, [...body.before, ...loop, ...body.after]);
  }
}
