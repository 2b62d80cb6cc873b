// A/B listening: the recording in the place of the patch's sound.
import { computed, shallowRef, watch } from 'vue';
import { clamp } from '../../../engine/analysis/tracks.ts';
import { type LivePlayer } from '../../../engine/web/live-player.ts';
import { play, player, volume } from '../../sound/session.ts';
import { history, patch } from '../../state/document.ts';
import { toAudioBuffer } from '../audio/buffers.ts';
import { duration, recording } from './shown-player.ts';
import { moveTo, readPlace, speed } from './transport.ts';

export const SIDES = ['resynthesis', 'recording'] as const;
export type Side = (typeof SIDES)[number];

const SCRUB = 'Scrub';
/** The time constant of every fade. */
const FADE_SECONDS = 0.005;
const FADED_SECONDS = 10 * FADE_SECONDS;

export const heard = shallowRef<Side>('resynthesis');
/** Replaced to start the recording from another place. */
const cue = shallowRef({ place: 0 });
let startedAt = 0;

/** As long as the tracks to the sample, so that the two loop together. */
const buffer = computed<AudioBuffer | undefined>(() => {
  if (!recording.value) return undefined;
  const { sampleRate, samples } = recording.value;
  return toAudioBuffer({ sampleRate, channels: [samples] }, Math.round(duration.value * sampleRate));
});

/** The place of whichever is being heard, from 0 to 1. */
export function heardPlace(): number {
  if (!player.value || heard.value === 'resynthesis') return readPlace();
  return (cue.value.place + (player.value.context.currentTime - startedAt) / duration.value) % 1;
}

function cueRecording(place: number): void {
  cue.value = { place };
  startedAt = player.value?.context.currentTime ?? 0;
}

/** Moves both the player and the recording. */
export function scrubTo(place: number, gesture: object, newSpeed?: number): void {
  moveTo(place, SCRUB, gesture, newSpeed);
  cueRecording(clamp(place, 0, 1));
}

export async function hear(side: Side): Promise<void> {
  if (side !== heard.value) {
    // The first use of the buffer copies the recording, and the place should be read after that.
    if (!buffer.value) return;
    const place = heardPlace();
    if (side === 'recording') cueRecording(place);
    // At its own speed the player has kept in step, and a frozen one is meant to stay.
    else if (speed.value !== 1 && speed.value !== 0) moveTo(place, 'Move playhead');
    heard.value = side;
  }
  await play();
}

const fade = ({ gain, context }: GainNode, to: number): unknown =>
  gain.setTargetAtTime(to, context.currentTime, FADE_SECONDS);

/** Puts a fader between the patch and the speakers. The patch runs on behind it, and so keeps its place. */
function interpose(live: LivePlayer): { fader: GainNode; remove(): void } {
  const { node, context } = live;
  const fader = new GainNode(context);
  node.disconnect(context.destination);
  node.connect(fader).connect(context.destination);
  const remove = (): void => {
    if (player.value !== live) return;
    node.disconnect(fader);
    node.connect(context.destination);
  };
  return { fader, remove };
}

/** Lets `hear` work for as long as the calling component lives. */
export function useComparison(): void {
  const patchFader = shallowRef<GainNode>();
  const recordingFader = shallowRef<GainNode>();
  const hearPatch = (): void => void (heard.value = 'resynthesis');
  watch(recording, hearPatch, { immediate: true });
  watch(player, (live) => live || hearPatch());
  // Whoever changes the patch wants to hear the change.
  watch(patch, () => history.undoLabel.value === SCRUB || hearPatch());

  watch(
    () => recording.value && player.value,
    (live, _before, onCleanup) => {
      if (!live) return void (patchFader.value = undefined);
      const { fader, remove } = interpose(live);
      patchFader.value = fader;
      cueRecording(readPlace());
      onCleanup(remove);
    },
    { immediate: true },
  );

  watch([patchFader, heard, cue], ([fader, side, { place }], _before, onCleanup) => {
    if (!fader) return;
    fade(fader, Number(side === 'resynthesis'));
    if (side === 'resynthesis') return;
    const { context } = fader;
    const source = new AudioBufferSourceNode(context, { buffer: buffer.value, loop: true });
    const own = (recordingFader.value = new GainNode(context, { gain: 0 }));
    source.connect(own).connect(context.destination);
    source.start(0, (place * duration.value + context.currentTime - startedAt) % duration.value);
    onCleanup(() => {
      recordingFader.value = undefined;
      fade(own, 0);
      source.stop(context.currentTime + FADED_SECONDS);
    });
  });

  // Turned down as the resynthesis was, since the louder of two sounds always seems the better.
  watch([recordingFader, volume], ([fader, level]) => fader && fade(fader, level * (recording.value?.gain ?? 0)));
}
