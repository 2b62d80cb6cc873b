import { songPhase, transportPlaying, transportStart, transportTempo } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';

export const transport = defineNode({
  type: 'transport',
  title: 'Transport',
  family: 'performance',
  summary:
    'The song’s time: the patch’s own, a MIDI clock’s or the host’s. beat and bar are phases. Wire start to a sequencer’s reset.',
  keywords: ['tempo', 'bpm', 'sync', 'host', 'midi clock', 'play', 'stop', 'song position'],
  example: 'sample-in-time',
  inlets: {},
  outlets: ['tempo', 'playing', 'start', 'beat', 'bar'],
  build: (_, { sampleRate }) => ({
    tempo: transportTempo(),
    playing: transportPlaying(),
    start: transportStart(),
    beat: songPhase(1, sampleRate),
    bar: songPhase(4, sampleRate),
  }),
});
