// The unscented Kalman filter (Wan and Van der Merwe 2000) in square-root form. Each correction is repeated with
// sigma points drawn from its own result, because a resonance peak is far narrower than the doubt about its place.

/** Plain arrays, which are far cheaper to make and drop than small typed ones. */
export type Vector = number[];

/** A Gaussian whose covariance is the sum of axis·axisᵀ. */
export interface Belief {
  readonly mean: Vector;
  readonly axes: readonly Vector[];
}

export interface Measurement {
  readonly values: Vector;
  readonly variances: Vector;
  /** Writes what would be measured in a given state. */
  readonly expect: (state: Vector, into: Vector) => void;
}

/** How many standard deviations out the sigma points lie. This matches a Gaussian's fourth moment. */
const REACH = Math.sqrt(3);

function dot(a: Vector, b: Vector, length = a.length): number {
  let sum = 0;
  for (let index = 0; index < length; index++) sum += a[index] * b[index];
  return sum;
}

function addScaled(target: Vector, source: Vector, scale: number): Vector {
  for (let index = 0; index < target.length; index++) target[index] += scale * source[index];
  return target;
}

function zeros(count: number, length: number): Vector[] {
  // −0 is no small integer, so the arrays hold doubles from the start.
  const blank: Vector = [];
  while (blank.length < length) blank.push(-0);
  const vectors = [blank];
  while (vectors.length < count) vectors.push(blank.slice());
  return vectors;
}

/** The rows of the lower triangular L for which L·Lᵀ has these entries. */
function cholesky(size: number, entry: (row: number, column: number) => number): Vector[] {
  const rows = zeros(size, size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const rest = entry(row, column) - dot(rows[row], rows[column], column);
      rows[row][column] = row === column ? Math.sqrt(rest) : rest / rows[column][column];
    }
  }
  return rows;
}

function solveLower(rows: readonly Vector[], known: Vector, into: Vector): Vector {
  for (let row = 0; row < rows.length; row++) into[row] = (known[row] - dot(rows[row], into, row)) / rows[row][row];
  return into;
}

export function independent(mean: Vector, deviations: ArrayLike<number>): Belief {
  const axes = zeros(mean.length, mean.length);
  axes.forEach((axis, index) => (axis[index] = deviations[index]));
  return { mean, axes };
}

/** One step of x ← rest + memory·(x − rest) + noise, for each element. */
export function predict({ mean, axes }: Belief, rest: Vector, memory: Vector, noise: Vector): Belief {
  const rows = cholesky(mean.length, (row, column) => {
    let covariance = 0;
    for (const axis of axes) covariance += axis[row] * axis[column];
    return memory[row] * memory[column] * covariance + (row === column ? noise[row] ** 2 : 0);
  });
  const columns = zeros(mean.length, mean.length);
  rows.forEach((values, row) => values.forEach((value, column) => (columns[column][row] = value)));
  return { mean: mean.map((value, index) => rest[index] + memory[index] * (value - rest[index])), axes: columns };
}

/** The measurement's slope along each axis, and its surprise, both in units of its standard deviation. */
function linearize({ mean, axes }: Belief, { values, variances, expect }: Measurement): [Vector[], Vector] {
  const [centre, behind, surprise, spread, ...slopes] = zeros(4 + axes.length, values.length);
  const point = mean.slice();
  expect(mean, centre);
  addScaled(addScaled(surprise, values, 1), centre, -1);
  axes.forEach((axis, index) => {
    const ahead = slopes[index];
    expect(addScaled(point, axis, REACH), ahead);
    expect(addScaled(point, axis, -2 * REACH), behind);
    addScaled(point, axis, REACH);
    for (let at = 0; at < values.length; at++) {
      const bend = (ahead[at] + behind[at] - 2 * centre[at]) / (2 * REACH ** 2);
      surprise[at] -= bend;
      spread[at] += 2 * bend ** 2;
      ahead[at] = (ahead[at] - behind[at]) / (2 * REACH);
    }
  });
  for (let at = 0; at < values.length; at++) {
    const weight = 1 / Math.sqrt(variances[at] + spread[at]);
    surprise[at] *= weight;
    for (const slope of slopes) slope[at] *= weight;
  }
  return [slopes, surprise];
}

/** The belief after a measurement. The prior must come from `predict` or `independent`, whose axes are triangular. */
export function correct(prior: Belief, measurement: Measurement, passes: number): Belief {
  const size = prior.mean.length;
  const priorRows = zeros(size, size);
  prior.axes.forEach((axis, column) => axis.forEach((value, row) => (priorRows[row][column] = value)));
  const [offset, pull, step, ...whitened] = zeros(3 + size, size);
  let belief = prior;
  for (let pass = 0; pass < passes; pass++) {
    const [slopes, surprise] = linearize(belief, measurement);
    belief.axes.forEach((axis, index) => solveLower(priorRows, axis, whitened[index]));
    solveLower(priorRows, addScaled(prior.mean.slice(), belief.mean, -1), offset);
    const precision = cholesky(size, (a, b) => dot(whitened[a], whitened[b]) + dot(slopes[a], slopes[b]));
    for (let index = 0; index < size; index++) {
      pull[index] = dot(whitened[index], offset) + dot(slopes[index], surprise);
    }
    solveLower(precision, pull, step);
    const axes = zeros(size, size);
    const mean = belief.mean.slice();
    for (let index = 0; index < size; index++) {
      const scale = 1 / precision[index][index];
      addScaled(axes[index], belief.axes[index], scale);
      for (let other = 0; other < index; other++) addScaled(axes[index], axes[other], -scale * precision[index][other]);
      addScaled(mean, axes[index], step[index]);
    }
    belief = { mean, axes };
  }
  return belief;
}
