export const UNITS = ['', 'Hz', 's', 'cycles', 'rad', 'dB', 'st', 'bpm'] as const;
export type Unit = (typeof UNITS)[number];

export const TAPERS = ['linear', 'log'] as const;
export type Taper = (typeof TAPERS)[number];

export interface Inlet {
  /** The value while nothing is wired or set. */
  readonly initial: number;
  readonly unit: Unit;
  /** The knob's travel. It guides the knob, and clips neither a typed value nor a signal. */
  readonly min: number;
  readonly max: number;
  /** A `log` knob whose `min` is 0 or less ends in a linear stretch. */
  readonly taper: Taper;
  /** The knob's step, or 0 for none. */
  readonly step: number;
  /** An inlet without a knob is for cables. A value set on it is compiled in. */
  readonly knob: boolean;
  /** Steps and wraps are the point of this signal, so oversampling must hold it and not filter it. */
  readonly stepped: boolean;
  /** What stands in while it is neither wired nor set: another inlet's name, or for a subpatch `inside`. */
  readonly follows?: string;
  /** Each cable is summed over voices, and over the members of a bundle, on its way in. */
  readonly mixesVoices?: boolean;
  /** It takes a bundle as it is, where another inlet would have the node run once for each member. */
  readonly whole?: boolean;
  readonly help?: string;
}

type Details = Partial<Inlet>;

export const amount = (details: Details = {}): Inlet => ({
  initial: 0,
  unit: '',
  min: 0,
  max: 1,
  taper: 'linear',
  step: 0,
  knob: true,
  stepped: false,
  ...details,
});

export const bipolar = (details: Details = {}): Inlet => amount({ min: -1, ...details });
export const audio = (details: Details = {}): Inlet => bipolar({ knob: false, ...details });
export const gate = (details: Details = {}): Inlet => amount({ knob: false, stepped: true, ...details });
export const cycles = (details: Details = {}): Inlet => amount({ unit: 'cycles', stepped: true, ...details });
export const hertz = (details: Details = {}): Inlet =>
  amount({ unit: 'Hz', initial: 220, min: 1, max: 20000, taper: 'log', ...details });
export const seconds = (details: Details = {}): Inlet =>
  amount({ unit: 's', initial: 0.1, min: 0.001, max: 10, taper: 'log', ...details });
