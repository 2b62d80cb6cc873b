// From the integral definitions. The trapezoid rule is exact to rounding for smooth periodic integrands.

function meanOverCycle(integrand: (angle: number) => number, points: number) {
  let sum = 0;
  for (let index = 0; index < points; index++) sum += integrand((2 * Math.PI * index) / points);
  return sum / points;
}

export const besselJ = (n: number, x: number) =>
  meanOverCycle((angle) => Math.cos(n * angle - x * Math.sin(angle)), 2 * Math.ceil(Math.abs(n) + Math.abs(x)) + 64);

/** e^−k·Iₙ(k) */
export const scaledBesselI = (n: number, k: number) =>
  meanOverCycle(
    (angle) => Math.exp(k * (Math.cos(angle) - 1)) * Math.cos(n * angle),
    2 * Math.abs(n) + 12 * Math.ceil(Math.sqrt(k)) + 64,
  );
