// What a search cannot tell from names alone.

/** The node that most people mean by a word. */
export const ORDINARY_CHOICES: Readonly<Record<string, readonly string[]>> = {
  vco: ['saw', 'sawtooth', 'square', 'pulse', 'triangle', 'sync', 'pwm'],
  oscillator: ['oscillator'],
  adsr: ['envelope'],
  ladder: ['lowpass', 'low-pass', 'low pass'],
  svf: ['filter', 'highpass', 'high-pass', 'high pass', 'bandpass', 'band-pass', 'band pass', 'notch'],
  'stereo-delay': ['echo'],
  gain: ['vca', 'amplifier', 'volume'],
  waveshaper: ['distortion', 'overdrive', 'saturation', 'wavefolder'],
  detune: ['unison'],
  quantizer: ['quantizer'],
  sequencer: ['sequencer'],
  note: ['midi', 'keyboard'],
  allpass: ['phaser'],
  vowel: ['voice'],
  'modfm-formant': ['formant'],
  'modfm-vocoder': ['vocoder'],
};

/** These serve one technique, and are of little use alone. */
export const PARTS: ReadonlySet<string> = new Set([
  'carrier-pair',
  'complex-divide',
  'dsf-sum',
  'dsf-term',
  'fof-envelope',
  'glottal-band',
  'phase-lock',
  'tracked-formant',
  'treble-match',
  'vocoder-band',
  'vocoder-octave',
  'voice-formant',
]);
