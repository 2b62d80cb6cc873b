import { type Schedules } from '../compile/compile.ts';
import { type Loops, type Schedule } from '../compile/schedule.ts';
import { isPerVoice, phasesOf, type Section, valuesIn } from '../compile/sections.ts';
import { type Turn } from '../compile/steps.ts';
import { type Call, type Functions } from './functions.ts';
import { atControlPoints } from './gradual.ts';
import { Places } from './places.ts';
import { type Scoped, type Slots } from './slots.ts';
import { block } from './text.ts';
import { TimeLoop } from './time-loop.ts';
import { VoiceLoop } from './voice-loop.ts';

/** Text that has to wait until every variant has been seen. */
type Later = () => string[];

const LONE_GROUP = 'c->lone / LANES';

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
      const runs = sections.map((section) => this.addSection(plan, section, span));
      if (!isPerVoice(sections[0])) return () => runs.flatMap((run) => run());
      const mixes = sections.flatMap((section) => valuesIn(section, 'mix'));
      const finishes = mixes.map(
        (mix) => `finishMix(${this.places.buffer(mix, plan).entries}, ${this.places.sum(mix)}, ${span});`,
      );
      return () => [
        ...block(
          'EACH_GROUP',
          runs.flatMap((run) => run()),
        ),
        ...finishes,
      ];
    });
    const name = this.name + suffix;
    this.drivers.push(() => {
      const body = phases.flatMap((phase) => phase());
      const opening = `static void ${name}(Memory *m, Controls *c, int from, int to)`;
      if (plan.sections.some(({ isGradual }) => isGradual) && !plan.lockstep)
        body.unshift('const Points points = placePoints(from, to);');
      return block(opening, plan.lockstep ? block('for (int at = from; at < to; at++)', body) : body);
    });
    return name;
  }

  private addSection(plan: Loops, section: Section, span: string): Later {
    const group = isPerVoice(section) ? 'group' : plan.alone ? LONE_GROUP : 0;
    const calls = [section.prelude ?? [], section].flat().map((each) => this.addLoop(plan, each));
    const run = (over: string): string[] => calls.map((call) => call(`${group}, ${over}`));
    return section.isGradual && !plan.lockstep
      ? atControlPoints(section, (value) => this.places.buffer(value, plan), run)
      : () => run(span);
  }

  private addLoop(plan: Loops, section: Section): Call {
    const isOverTime = !plan.lockstep && !isPerVoice(section);
    const body = isOverTime ? new TimeLoop(this.places, plan) : new VoiceLoop(this.places, plan);
    const loop = body instanceof TimeLoop ? body.loop(section) : body.loop(plan.plainTurn(section) as Turn);
    const comment = isPerVoice(section)
      ? 'For a vector of voices'
      : plan.alone
        ? 'While one voice sounds'
        : 'What all voices share';
    return this.functions.add(comment, [...body.before, ...loop, ...body.after]);
  }
}
