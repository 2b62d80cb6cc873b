import { type Section, valuesIn } from '../compile/sections.ts';
import { type Value } from '../compile/value.ts';
import { type Buffer } from './places.ts';
import { block, indent } from './text.ts';

const widthOf = ({ isWide }: Buffer): string => (isWide ? 'LANES' : '1');

/** A buffer as the runtime's functions take it. Outside a loop, there is no `g`. */
const floatsOf = (buffer: Buffer): string =>
  `(float *)${buffer.entries.replace(/^g->/, 'm->group[group].')}, ${widthOf(buffer)}`;

/** The calls that run a gradual section at its control points, and in full wherever lines will not do. */
export function atControlPoints(
  section: Section,
  bufferOf: (value: Value) => Buffer,
  run: (span: string) => string[],
): () => string[] {
  const sources = valuesIn(section, 'sampled').map(({ a }) => ({ isRamp: a.op === 'ramp', buffer: bufferOf(a) }));
  const results = valuesIn(section, 'interpolated').map(bufferOf);
  // A ramp is made of long straight lines, so it can hide nothing between the points.
  const checks = sources.filter(({ isRamp }) => !isRamp).map(({ buffer }) => `isSmooth(${floatsOf(buffer)}, from, to)`);
  return () => [
    `if (${['points.segments', ...checks].join(' && ')}) {`,
    ...indent([
      'Rough rough = {0};',
      ...sources.map(({ buffer }) => `takePoints(${floatsOf(buffer)}, &points);`),
      ...run('POINTS, POINTS_END'),
      ...results.map((buffer) => `joinPoints(${floatsOf(buffer)}, &points, &rough);`),
      ...block(
        `for (int segment = 0, span[2] = {0}; nextRough(&points, &rough, ${widthOf(results[0])}, &segment, span);)`,
        run('span[0], span[1]'),
      ),
    ]),
    ...block('} else', run('from, to')),
  ];
}
