import * as z from 'zod/mini';
import { VOICE_MODES } from '../../engine/program/settings.ts';
import { MOST_VOICES } from '../../engine/program/limits.ts';
import { TEMPOS } from '../../engine/signal/transport.ts';
import { FAMILIES, MOST_MEMBERS } from '../../nodes/definition/define.ts';
import { DEFAULT_VOICES, FORMAT, type Graph, parsePort, type Patch, type Port, VERSION } from './patch.ts';
import { suggest } from './problem.ts';
import { MOST_STEPS, PITCHES_OF_A } from './tuning.ts';

// Zod would otherwise try `new Function`, which a strict content security policy reports.
z.config({ jitless: true });

const MOST_NAMED_FIELDS = 10;
const NUMBER_IN_QUOTES = /^\s*[-+−]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;

export function unquoteNumber<Value>(value: Value): Value | number {
  return typeof value === 'string' && NUMBER_IN_QUOTES.test(value) ? Number(value.replace('−', '-')) : value;
}

const tidyWord = (value: unknown): unknown => (typeof value === 'string' ? value.trim().toLowerCase() : value);

const FLAGS = new Map<unknown, boolean>([
  ['true', true],
  ['false', false],
]);
const unquoteFlag = (value: unknown): unknown => FLAGS.get(tidyWord(value)) ?? value;

/** In a list, null holds the place of an item left out. */
const withGaps = (value: unknown): unknown => (Array.isArray(value) ? value.map((item) => item ?? undefined) : value);

/**
 * The file's shape, stated once for two readers. Ours is `lenient`, and gets objects as Maps; the published JSON
 * Schema describes a clean file.
 */
function describeFile(lenient: boolean): z.ZodMiniType {
  type Schema = z.ZodMiniType;
  const after = (prepare: (value: unknown) => unknown, schema: Schema): Schema =>
    lenient ? z.pipe(z.transform(prepare), schema) : schema;
  const fields = (shape: Record<string, Schema>): Schema => {
    const error: z.core.$ZodErrorMap = (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys
            .slice(0, MOST_NAMED_FIELDS)
            .map((key) => `has no field "${key}".${suggest(key, Object.keys(shape))}`)
            .join(' It ')
        : 'must be an object in braces.';
    // A null field is one left out.
    const toObject = (value: unknown): unknown =>
      value instanceof Map ? Object.fromEntries([...value].filter(([, field]) => field !== null)) : value;
    return after(toObject, z.strictObject(shape, { error }));
  };
  const id = z.string().check(z.regex(/^[^.]+$/, 'is no name: a name cannot be empty or have a dot.'));
  const dictionary = (value: Schema, name: z.ZodMiniString = id): Schema =>
    lenient
      ? z.prefault(z.map(name, value, 'must be an object in braces.'), () => new Map())
      : z.optional(z.record(name, value));
  const listOf = (item: Schema): Schema => z.prefault(z.array(item, 'must be a list in square brackets.'), () => []);
  const word = (words: readonly string[]): Schema =>
    after(tidyWord, z.enum(words, `must be one of ${words.join(', ')}.`));

  const text = z.string('must be text in quotes.');
  const numberHint = 'must be a number, written like 0.5 or 1200.';
  const number = after(unquoteNumber, z.number(numberHint));
  const flag = z.optional(after(unquoteFlag, z.boolean('must be true or false.')));
  const portHint = 'must be a node and a port, like "osc.sin".';
  const portText = z.string(portHint).check(z.regex(/^[^.]+\.[^.]+$/, portHint));
  const port = lenient
    ? z.pipe(
        portText,
        z.transform((value) => parsePort(value) as Port),
      )
    : portText;
  const whole = (min: number, max: number): Schema => {
    const hint = `must be a whole number from ${min} to ${max}.`;
    return after(unquoteNumber, z.int(hint).check(z.minimum(min, hint), z.maximum(max, hint)));
  };

  // One complaint for a whole list, however many of its items are wrong.
  const numbers = lenient
    ? after(
        (value) => (Array.isArray(value) ? value.map(unquoteNumber) : value),
        z.custom((value) => Array.isArray(value) && value.every(Number.isFinite)),
      )
    : z.array(number);

  const listHint = `must be a list of 1 to ${MOST_MEMBERS} numbers.`;
  const isBundle = (value: unknown[]): boolean =>
    value.length > 0 && value.length <= MOST_MEMBERS && value.every(Number.isFinite);
  const setting = lenient
    ? after(
        (value) => (Array.isArray(value) ? value.map(unquoteNumber) : unquoteNumber(value)),
        z.custom((value) => (Array.isArray(value) ? isBundle(value) : Number.isFinite(value)), {
          error: ({ input }) => (Array.isArray(input) ? listHint : numberHint),
        }),
      )
    : z.union([number, z.array(number).check(z.minLength(1), z.maxLength(MOST_MEMBERS))]);

  const node = fields({
    type: text,
    label: z.optional(text),
    options: dictionary(z.union([z.string(), z.number(), numbers], 'must be text, a number or a list of numbers.')),
    set: dictionary(setting),
    bypass: flag,
    mute: flag,
    at: z.optional(z.tuple([number, number], 'must be two numbers, like [0, 120].')),
  });
  const graph = {
    name: z.optional(text),
    description: z.optional(text),
    formula: z.optional(text),
    family: z.optional(word(FAMILIES)),
    example: z.optional(text),
    nodes: dictionary(node),
    cables: listOf(fields({ from: port, to: port })),
  } satisfies Record<keyof Graph, Schema>;
  const control = (kind: string, shape: Record<string, Schema>): Schema =>
    fields({ kind: word([kind]), label: z.optional(text), ...shape });
  const panelControl = z.union(
    [
      control('knob', { target: portText, min: z.optional(number), max: z.optional(number) }),
      control('switch', { target: portText }),
      control('xy', { x: portText, y: portText }),
      control('vowels', { node: id }),
      control('lyrics', { node: id }),
    ],
    'must have the kind knob or switch with a target, xy with x and y, or vowels or lyrics with a node.',
  );
  const demoNote = after(
    withGaps,
    z.tuple(
      [number, whole(0, 127), number, z.optional(lenient ? number : z.nullable(number)), z.optional(number)],
      'must be a start, a note and a duration, like [0, 60, 0.5].',
    ),
  );
  const within = (min: number, max: number): Schema => {
    const hint = `must be a number from ${min} to ${max}.`;
    return after(unquoteNumber, z.number(hint).check(z.minimum(min, hint), z.maximum(max, hint)));
  };
  const steps = (item: Schema, fewest: number): Schema => {
    const hint = `must be a list of ${fewest} to ${MOST_STEPS} numbers.`;
    return z.array(item, hint).check(z.minLength(fewest, hint), z.maxLength(MOST_STEPS, hint));
  };
  const [key, degree] = [whole(0, 127), whole(-1e6, 1e6)];
  const keymap = fields({
    name: z.optional(text),
    first: z.prefault(key, 0),
    last: z.prefault(key, 127),
    middle: whole(-256, 256),
    reference: whole(-256, 256),
    frequency: within(0.001, 100_000),
    period: z.prefault(degree, 0),
    degrees: z.prefault(steps(z.nullable(degree), 0), () => []),
  });
  const tuning = fields({
    name: z.optional(text),
    a: z.optional(within(PITCHES_OF_A.min, PITCHES_OF_A.max)),
    scale: z.optional(steps(within(-1e6, 1e6), 1)),
    keymap: z.optional(keymap),
  });
  const patch = {
    ...graph,
    voices: z.prefault(whole(1, MOST_VOICES), DEFAULT_VOICES),
    mode: z.prefault(word(VOICE_MODES), 'poly'),
    tempo: z.optional(within(TEMPOS.min, TEMPOS.max)),
    tuning: z.optional(tuning),
    subpatches: dictionary(fields(graph)),
    panel: listOf(panelControl),
    presets: dictionary(
      dictionary(after(unquoteNumber, z.union([z.number(), z.string()], 'must be a number or a choice.')), portText),
      text,
    ),
    controllers: dictionary(whole(0, 127), text),
    demo: listOf(demoNote),
  } satisfies Record<keyof Patch, Schema>;

  const header: Record<string, Schema> = lenient
    ? {}
    : { $schema: z.optional(text), format: z.literal(FORMAT), version: z.literal(VERSION) };
  return fields({ ...header, ...patch });
}

/** Takes a file's fields, less its header, as `parseJson` gives them. */
export const patchSchema = describeFile(true) as z.ZodMiniType<Patch>;

export function jsonSchema(): object {
  return { title: 'Sideband patch', ...z.toJSONSchema(describeFile(false), { io: 'input' }) };
}
