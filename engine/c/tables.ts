// The data that the player in `runtime` reads.
import { RESET_CONTROLLERS } from '../midi/channel.ts';
import { type SetupStep } from '../program/setup.ts';
import { controllerName, VOICE_CONTROLS } from '../signal/sources.ts';
import { TRANSPORT_CONTROLS, USUAL_TEMPO } from '../signal/transport.ts';
import { type NativeControl, type NativeInstrument } from './instrument.ts';
import { TRACKED_CONTROLS } from './places.ts';
import { type Slots } from './slots.ts';
import { cComment, cDouble, cFloat, cString, indent, rows } from './text.ts';

/** Each operation of a setup, on the doubles `a`, `b` and `c`. */
const IN_DOUBLES: Record<string, (a: string, b: string, c: string) => string> = {
  rate: () => 'rate',
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  neg: (a) => `-${a}`,
  abs: (a) => `fabs(${a})`,
  min: (a, b) => `${b} < ${a} ? ${b} : ${a}`,
  max: (a, b) => `${a} < ${b} ? ${b} : ${a}`,
  floor: (a) => `floor(${a})`,
  round: (a) => `nearbyint(${a})`,
  sqrt: (a) => `sqrt(${a})`,
  less: (a, b) => `${a} < ${b}`,
  lessOrEqual: (a, b) => `${a} <= ${b}`,
  equal: (a, b) => `${a} == ${b}`,
  select: (a, b, c) => `${a} != 0 ? ${b} : ${c}`,
  sin: (a) => `sin(${2 * Math.PI} * (${a} - round(${a})))`,
  cos: (a) => `cos(${2 * Math.PI} * (${a} - round(${a})))`,
  exp2: (a) => `exp2(${a})`,
  log2: (a) => `log2(${a})`,
  tanh: (a) => `tanh(${a})`,
  pow: (a, b) => `pow(${a}, ${b})`,
  toInteger: (a, b) => `wrapped(${a} * ${b})`,
};

function spell(step: SetupStep): string {
  if (typeof step === 'number') return cDouble(step);
  const [a, b, c] = step.slice(1).map((place) => `t${place}`);
  return IN_DOUBLES[step[0]](a, b, c);
}

export function setupFunction({ setup, settings, lines, lineLengths }: Slots): string {
  const steps = setup.steps.map((step, place) => `__attribute__((unused)) const double t${place} = ${spell(step)};`);
  const lengths = lineLengths.flatMap((byLine, scope) =>
    [...byLine].flatMap(([line, all]) =>
      [...all].map(
        (length) =>
          `needed[${scope * lines[0].size + line}] = fmax(needed[${scope * lines[0].size + line}], ${length});`,
      ),
    ),
  );
  const kept = settings.keys.map(
    (key, index) => `keepSetting(c, ${index}, t${parseInt(key)}, ${Number(key.endsWith('i'))});`,
  );
  return [
    '/* Works out what depends on the sample rate: the entries that each delay line needs, and with `c` the settings. */',
    'static void followRate(Controls *c, double *needed, double rate) {',
    ...indent(['(void)needed, (void)rate;', ...steps, ...lengths, 'if (!c) return;', ...kept]),
    '}',
  ].join('\n');
}

function description({ name, label, unit, value, min, max, logarithmic, choices = [] }: NativeControl): string {
  const names = choices.length > 0 ? `(const char *const[]){${choices.map(cString).join(', ')}}` : 'NULL';
  const fields = [
    ...[name, label, unit].map(cString),
    ...[value, min, max].map(cFloat),
    Number(logarithmic),
    choices.length,
    names,
  ];
  return `{${fields.join(', ')}}`;
}

function followers({ learnt }: NativeInstrument, names: readonly string[]): string[] {
  const ofNodes = Array.from(
    { length: 128 },
    (_, controller) => `{${controller}, ${names.indexOf(controllerName(controller))}, NULL}`,
  );
  const ofKnobs = learnt.map(
    ({ controller, knob, values }) =>
      // One that turns nothing that is heard still takes its controller's usual meaning away.
      `{${controller}, ${names.includes(knob) ? names.indexOf(knob) : names.length}, (const double[])${rows(values.map(cDouble), 16)}}`,
  );
  return [...ofNodes.filter((_, controller) => names.includes(controllerName(controller))), ...ofKnobs];
}

export function controlTables(instrument: NativeInstrument, { controls: { keys: names } }: Slots): string[] {
  const { controls, presets, tempo = USUAL_TEMPO } = instrument;
  const transport = { ...TRANSPORT_CONTROLS, 'transport tempo': tempo, 'transport speed': Math.fround(tempo) };
  const voiceControls = Object.keys(VOICE_CONTROLS);
  const presetValues = [...presets.values()].flatMap((values, preset) =>
    [...values]
      .filter(([name]) => names.includes(name))
      .map(([name, value]) => `{${preset}, ${names.indexOf(name)}, ${cFloat(value)}}`),
  );
  const switches = controls.flatMap(({ choices }, index) => (choices ? [index] : []));
  return [
    `static const patch_control DESCRIPTIONS[] = ${rows([...controls.map(description), '{0}'], 1)};`,
    `static const double INITIAL[CONTROLS] = ${rows([...controls.map(({ value }) => value), ...Object.values(transport)].map(cDouble))};`,
    `static const int SWITCHES[] = {${[...switches, -1].join(', ')}};`,
    `static const char *const PRESET_NAMES[] = {${[...[...presets.keys()].map(cString), 'NULL'].join(', ')}};`,
    `static const PresetValue PRESET_VALUES[] = ${rows([...presetValues, '{-1, 0, 0}'], 6)};`,
    `static const Follower FOLLOWERS[] = ${rows([...followers(instrument, names), '{-1, 0, NULL}'], 1)};`,
    `${cComment('What Reset All Controllers sets')}\nstatic const uint16_t RESETS[][2] = {${RESET_CONTROLLERS.map(({ controller, value }) => `{${controller}, ${value}}`).join(', ')}};`,
    `static const double BEFORE_ANY_NOTE[] = {${Object.values(VOICE_CONTROLS).join(', ')}};`,
    `static const int TRACK_OF[] = {${voiceControls.map((name) => TRACKED_CONTROLS.indexOf(name)).join(', ')}};`,
  ];
}
