// e^−|x|·I₀(x) and e^−|x|·I₁(x). Each is a minimax rational fit in u = knee/(|x| + knee), which maps every x into
// 0..1, times the √u that carries the fall at large x. The relative error is 5e-6.
import { abs, add, div, mul, polynomial, sqrt } from './arithmetic.ts';
import { type Operand, type Signal } from './signal.ts';

const I0 = {
  knee: 2,
  above: [0.282093396, -0.919198318, 1.72294606, -1.18312711, 0.371064524, 0.69336769],
  below: [1, -3.82179553, 7.79445697, -7.44744347, 4.15726629, -0.715342259],
};
const I1 = {
  knee: 3,
  above: [0.0767761292, -0.106587532, 0.156803344, 0.0457852502, -0.0043045928, 0.261677154],
  below: [1, -2.76406432, 4.31565704, -2.87889592, 1.1876066],
};

function fit(x: Operand, { knee, above, below }: typeof I0): { u: Signal; value: Signal } {
  const u = div(knee, add(abs(x), knee));
  return { u, value: div(mul(sqrt(u), polynomial(u, above)), polynomial(u, below)) };
}

export const scaledBesselI0 = (x: Operand): Signal => fit(x, I0).value;

export function scaledBesselI1(x: Operand): Signal {
  const { u, value } = fit(x, I1);
  return mul(x, u, value);
}
