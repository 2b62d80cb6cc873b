import { mul } from './arithmetic.ts';
import { create, NO_ARGUMENTS, type Signal } from './signal.ts';

/** What the player keeps for each voice, with its value before the first note. */
export const VOICE_CONTROLS = {
  /** In Hz, with bend. */
  frequency: 261.6256,
  /** The same as a MIDI note number. */
  pitch: 60,
  gate: 0,
  /** 1 for one sample at each new note. */
  trigger: 0,
  /** For one sample, the semitones from a new note back to the one it should glide from. */
  leap: 0,
  velocity: 1,
  pressure: 0,
  slide: 0,
  /** The voice's number, from 0. */
  index: 0,
  /** The voice's weight in a mix: its channel's volume, and 0 when idle. */
  presence: 0,
  /** 1 for the voice played last, which is the one that probes show. */
  newest: 0,
} as const;

export type VoiceControl = keyof typeof VOICE_CONTROLS;

/** These only ever jump. All other controls move to a new value in a ramp. */
export const STEPPED_CONTROLS: readonly string[] = ['gate', 'trigger', 'leap', 'index'] satisfies VoiceControl[];

export function control(name: string, initial: number): Signal {
  return create('control', NO_ARGUMENTS, { name, value: initial });
}

/** The name of the control that follows a MIDI controller. Knobs' names have a dot, so the two cannot clash. */
export const controllerName = (controller: number): string => `controller ${controller}`;

export function voiceControl(name: VoiceControl): Signal {
  return create('control', NO_ARGUMENTS, { name, value: VOICE_CONTROLS[name], perVoice: true });
}

export function audioInput(channel: 0 | 1): Signal {
  return create('input', NO_ARGUMENTS, { immediate: channel });
}

/** The sum over sounding voices. A signal that all voices share passes once. */
export function mixVoices(signal: Signal): Signal {
  return create('mix', [signal, voiceControl('presence')], { heard: true });
}

/** The sum over the voices whose keys are down, whatever their volume. */
export function sumOfHeld(signal: Signal): Signal {
  return create('mix', [mul(signal, voiceControl('gate')), voiceControl('gate')]);
}

export function newestVoice(signal: Signal): Signal {
  return create('mix', [signal, voiceControl('newest')]);
}
