import { exp2, log2, max, mul, type Operand, type Signal } from '../../engine/signal/index.ts';

const OCTAVES_PER_DB = Math.log2(10) / 20;
/** Far below hearing, and keeps the logarithm finite. */
const QUIETEST = 1e-10;

export const gainOf = (decibels: Operand): Signal => exp2(mul(decibels, OCTAVES_PER_DB));
export const decibelsOf = (amplitude: Operand): Signal => mul(log2(max(amplitude, QUIETEST)), 1 / OCTAVES_PER_DB);
