import { headerOf, type Sound, SoundError, soundFromText } from '../../engine/media/stored-sound.ts';
import { OptionError } from '../definition/define.ts';
import { text, type TextOption } from '../definition/options.ts';

export const soundOption: TextOption = {
  ...text('', 'The sound. Drop a file on the node, or use `--sound NODE=FILE`.'),
  opaque: true,
};

/** Ports, pictures and every recompile ask for the same sounds again. */
const recent = new Map<string, Sound>();
const MOST_RECENT_SAMPLES = 2 ** 26;

const samplesIn = ({ channels }: Sound): number => channels.length * channels[0].length;

function forgetOldest(): void {
  let room = MOST_RECENT_SAMPLES;
  for (const [stored, sound] of [...recent].reverse()) if ((room -= samplesIn(sound)) < 0) recent.delete(stored);
}

/** The same object for the same text. A node that has been given none has none. */
export function soundOf(stored: string): Sound | undefined {
  if (stored === '') return undefined;
  try {
    const sound = recent.get(stored) ?? soundFromText(stored);
    recent.delete(stored);
    recent.set(stored, sound);
    forgetOldest();
    return sound;
  } catch (error) {
    throw error instanceof SoundError ? new OptionError(error.message) : error;
  }
}

export function describeSound(stored: string): string {
  if (stored === '') return 'drop a sound file here';
  const { sampleRate, channelCount, frames } = headerOf(stored);
  return `${Number((frames / sampleRate).toPrecision(3))} s, ${channelCount > 1 ? 'stereo' : 'mono'}, ${sampleRate / 1000} kHz`;
}
