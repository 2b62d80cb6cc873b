import { type Recording } from '../../../engine/media/recording.ts';

/** Cut or padded to `length`. A sample that is not a number would silence everything after it, so it becomes 0. */
export function toAudioBuffer({ sampleRate, channels }: Recording, length = channels[0].length): AudioBuffer {
  const buffer = new AudioBuffer({ sampleRate, length, numberOfChannels: channels.length });
  channels.forEach((from, channel) => {
    const to = buffer.getChannelData(channel);
    for (let index = 0; index < length; index++) to[index] = Number.isFinite(from[index]) ? from[index] : 0;
  });
  return buffer;
}
