import { type Analysis, clamp, FRAME_RATE, quantile } from '../../../engine/analysis/tracks.ts';
import { drawColumn, drawRow, type Plot, type Surface } from '../../scopes/surface.ts';
import { type KeptRecording } from '../audio/messages.ts';
import { sonogram } from './sonogram.ts';
import { heightOf, lengthOf, shareOf, type Span, timeTicks } from './view.ts';

const LABELLED_HERTZ = [100, 500, 1000, 2000, 4000, 8000];
const PIXELS_A_TIME_LABEL = 80;
/** A track fades out as it falls this far below the loud parts of the recording. */
const FADING_DB = 45;

export interface Scene {
  readonly analysis: Analysis;
  /** Second tracks, drawn stretched as they are played. */
  readonly other?: Analysis;
  readonly recording?: KeptRecording;
  readonly view: Span;
}

interface Frame {
  readonly pen: CanvasRenderingContext2D;
  readonly plot: Plot;
  readonly view: Span;
  readonly topHertz: number;
}

const colour = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name);

function drawSonogram({ pen, plot, view, topHertz }: Frame, recording: KeptRecording, ink: string): void {
  const [width, height] = [Math.ceil(plot.width), Math.ceil(plot.height)];
  const image = new ImageData(width, height);
  sonogram(recording, view, topHertz, width, height).forEach((strength, pixel) => {
    image.data[4 * pixel + 3] = 170 * strength ** 2;
  });
  const stencil = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  stencil.putImageData(image, 0, 0);
  Object.assign(stencil, { globalCompositeOperation: 'source-in', fillStyle: ink }).fillRect(0, 0, width, height);
  pen.drawImage(stencil.canvas, plot.left, plot.top, plot.width, plot.height);
}

/** `rate` is frames a second, and `opacity` is from 0 to 1 for each frame. */
function drawTrack(frame: Frame, track: Float32Array, rate: number, opacity: (index: number) => number): void {
  const { pen, plot, view, topHertz } = frame;
  const stride = Math.ceil((lengthOf(view) * rate) / plot.width);
  const x = (index: number): number => plot.left + shareOf(view, index / rate) * plot.width;
  const y = (index: number): number => plot.top + (1 - heightOf(track[index], topHertz)) * plot.height;
  const end = Math.min(track.length - stride, view.to * rate);
  for (let index = Math.floor(view.from * rate); index < end; index += stride) {
    pen.globalAlpha = Math.min(opacity(index), opacity(index + stride));
    if (pen.globalAlpha === 0) continue;
    pen.beginPath();
    pen.moveTo(x(index), y(index));
    pen.lineTo(x(index + stride), y(index + stride));
    pen.stroke();
  }
}

function drawAnalysis(frame: Frame, analysis: Analysis, rate: number, inks: { formant: string; pitch: string }): void {
  const { pitch, voicing, loudness, formants } = analysis;
  const loud = quantile(loudness, 0.95);
  const presence = (index: number): number =>
    clamp(2 + (2 * (loudness[index] - loud)) / FADING_DB, 0, 1) * (voicing[index] ? 1 : 0.2);
  frame.pen.strokeStyle = inks.formant;
  for (const { frequency } of formants) drawTrack(frame, frequency, rate, presence);
  frame.pen.strokeStyle = inks.pitch;
  drawTrack(frame, pitch, rate, (index) => voicing[index]);
}

/** Everything in the picture that stands still. */
export function drawScene(surface: Surface, plot: Plot, { analysis, other, recording, view }: Scene): void {
  const { pen, inks } = surface;
  const topHertz = Math.max(5000, 1.1 * quantile(analysis.formants[analysis.formants.length - 1].frequency, 0.95));
  const frame = { pen, plot, view, topHertz };
  for (const hertz of LABELLED_HERTZ.filter((each) => each < topHertz)) {
    drawRow(surface, plot, heightOf(hertz, topHertz), hertz < 1000 ? `${hertz}` : `${hertz / 1000}k`);
  }
  for (const time of timeTicks(view, plot.width / PIXELS_A_TIME_LABEL)) {
    drawColumn(surface, plot, shareOf(view, time), `${time} s`);
  }
  pen.save();
  pen.beginPath();
  pen.rect(plot.left, plot.top, plot.width, plot.height);
  pen.clip();
  if (recording) drawSonogram(frame, recording, inks.strong);
  if (other) {
    const ink = colour('--family-math');
    drawAnalysis(frame, other, (FRAME_RATE * other.pitch.length) / analysis.pitch.length, { formant: ink, pitch: ink });
  }
  pen.lineWidth = 1.75;
  drawAnalysis(frame, analysis, FRAME_RATE, { formant: colour('--family-formants'), pitch: inks.trace });
  pen.restore();
}
