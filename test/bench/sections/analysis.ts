// The trackers' accuracy, and the cost of analysis.
import { execFileSync } from 'node:child_process';
import { TRACKERS } from '../../../engine/analysis/analyze.ts';
import { median } from '../../../engine/analysis/tracks.ts';
import { vowelErrors } from '../../support/synthetic-voices.ts';
import { options } from '../race.ts';
import { heading, table } from '../report.ts';

const MINUTES = options.quick ? ['0.1'] : ['1', '10'];
const percent = (fraction: number) => `${(100 * fraction).toFixed(2)}%`;

function measureAccuracy() {
  return [100, 200].flatMap((pitch) =>
    TRACKERS.map((tracker) => {
      const summaries = vowelErrors(pitch, tracker).map(
        (each) => `${percent(median(each))} / ${percent(Math.max(...each))}`,
      );
      return { pitch, tracker, 'pitch, median / worst': summaries[0], F1: summaries[1], F2: summaries[2] };
    }),
  );
}

const measureCost = (minutes: string) =>
  JSON.parse(execFileSync(process.execPath, ['scripts/run.js', 'test/bench/analysis-cost.ts', minutes]).toString());

export function analysis() {
  heading('Analysis');
  table(measureAccuracy());
  table(MINUTES.map(measureCost));
}
