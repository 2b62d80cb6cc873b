// What a node is written with.
export * from './arithmetic.ts';
export * from './bessel.ts';
export * from './counters.ts';
export * from './lag.ts';
export * from './memory.ts';
export { hertzToPitch, pitchToHertz } from './pitch.ts';
export * from './precise-delay.ts';
export { fixedValue, highestValue } from './rate.ts';
export * from './series.ts';
export { audioInput, control, controllerName, mixVoices, sumOfHeld, voiceControl } from './sources.ts';
export { songPhase, transportPlaying, transportStart, transportTempo } from './transport.ts';
export { constant, type Operand, type Signal, type State, toSignal } from './signal.ts';
