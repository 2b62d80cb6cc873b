import { type Inlet } from './inlets.ts';

export type Travel = Pick<Inlet, 'min' | 'max' | 'taper'> & Partial<Pick<Inlet, 'step'>>;

/** A log knob that reaches zero turns linear below this share of its reach. */
const LINEAR_SHARE = 1e-3;

interface Warp {
  to(value: number): number;
  from(warped: number): number;
}

function warpOf({ min, max, taper }: Travel): Warp {
  if (taper === 'linear') return { to: (value) => value, from: (warped) => warped };
  if (min > 0 && max > 0) return { to: Math.log, from: Math.exp };
  const knee = LINEAR_SHARE * Math.max(Math.abs(min), Math.abs(max));
  return { to: (value) => Math.asinh(value / knee), from: (warped) => knee * Math.sinh(warped) };
}

export const clamp = (value: number, low = 0, high = 1): number => Math.min(high, Math.max(low, value));

/** 0 at the knob's start and 1 at its end. A value outside the travel lies beyond them. */
export function positionOf(travel: Travel, value: number): number {
  const { to } = warpOf(travel);
  const position = (to(value) - to(travel.min)) / (to(travel.max) - to(travel.min));
  return Number.isFinite(position) ? position : 0;
}

export function valueAt(travel: Travel, position: number): number {
  if (position === 0 || travel.min === travel.max) return travel.min;
  if (position === 1) return travel.max;
  const { to, from } = warpOf(travel);
  return from(to(travel.min) + position * (to(travel.max) - to(travel.min)));
}

/** Without the stray last digits of binary arithmetic, and without −0. */
export const tidy = (value: number): number => Number(value.toPrecision(12)) + 0;

/** The value at a position, on the knob's step, or else with no more digits than a move of `resolution` can tell. */
export function roundValueAt(travel: Travel, position: number, resolution: number): number {
  const value = valueAt(travel, position);
  if (position === 0 || position === 1) return value;
  const grain = travel.step || 10 ** Math.floor(Math.log10(Math.abs(valueAt(travel, position + resolution) - value)));
  return grain > 0 ? tidy(Math.round(value / grain) * grain) : value;
}

/** Turns a knob on from `position`. One that stands outside its travel can come back, but not go further out. */
export function turn(position: number, by: number): number {
  return clamp(position + by, Math.min(0, position), Math.max(1, position));
}

/** One key press: a share of the travel, and at least one step. */
export function nudge(travel: Travel, value: number, share: number): number {
  const position = positionOf(travel, value);
  const wanted = turn(position, share);
  if (wanted === position) return value;
  const moved = roundValueAt(travel, wanted, Math.abs(share));
  return moved === value ? tidy(value + (travel.step ?? 0) * Math.sign(share * (travel.max - travel.min))) : moved;
}
