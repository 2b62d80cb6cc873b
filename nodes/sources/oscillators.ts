import { accumulatePhase, add, cosCycles, risingEdge, sinCycles } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { cycles, gate, hertz } from '../definition/inlets.ts';

export const phasor = defineNode({
  type: 'phasor',
  title: 'Phasor',
  family: 'sources',
  summary: 'A ramp from 0 to 1, once a cycle. Negative frequencies run it backwards.',
  formula: 'phase[n] = (phase[n−1] + frequency / rate) mod 1',
  keywords: ['ramp', 'phase accumulator'],
  example: 'paf-formant-by-hand',
  inlets: { frequency: hertz(), reset: gate({ help: 'Turning positive sends the phase back to 0.' }) },
  outlets: ['phase'],
  build: ({ frequency, reset }, { sampleRate }) => ({
    phase: accumulatePhase(frequency, sampleRate, risingEdge(reset)),
  }),
});

export const sine = defineNode({
  type: 'sine',
  title: 'Sine',
  family: 'sources',
  summary: 'The sine and cosine of a phase in cycles.',
  formula: 'sin(2π·phase), cos(2π·phase)',
  keywords: ['cos~', 'cosine'],
  example: 'paf-formant-by-hand',
  inlets: { phase: cycles() },
  outlets: ['sin', 'cos'],
  build: ({ phase }) => ({ sin: sinCycles(phase), cos: cosCycles(phase) }),
});

export const oscillator = defineNode({
  type: 'oscillator',
  title: 'Oscillator',
  family: 'sources',
  summary: 'A sine and a cosine at one frequency: a phasor and a sine node in one.',
  formula: 'sin(2π·(frequency·t + phase)), cos(2π·(frequency·t + phase))',
  keywords: ['osc~', 'cycle~'],
  example: 'spsb-stack-by-hand',
  inlets: { frequency: hertz(), phase: cycles({ help: 'An offset, for phase modulation.' }) },
  outlets: ['sin', 'cos'],
  build: ({ frequency, phase }, { sampleRate }) => {
    const shifted = add(accumulatePhase(frequency, sampleRate), phase);
    return { sin: sinCycles(shifted), cos: cosCycles(shifted) };
  },
});
