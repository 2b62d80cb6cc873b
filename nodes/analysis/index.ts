import { type NodeDefinition } from '../definition/define.ts';
import { envelopeFollower } from './envelope-follower.ts';
import { pitchFollower } from './pitch-follower.ts';
import { trackPlayer } from './track-player.ts';

export const ANALYSIS: readonly NodeDefinition[] = [envelopeFollower, pitchFollower, trackPlayer];
