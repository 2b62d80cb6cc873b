// What a node is written with.
export * from './arithmetic.ts';
export * from './bessel.ts';
export * from './memory.ts';
export { hertzToPitch, pitchToHertz } from './pitch.ts';
export * from './series.ts';
export { audioInput, control, controllerName, mixVoices, voiceControl } from './sources.ts';
export { constant, type Operand, type Signal, toSignal } from './signal.ts';
