// The face of an exported page: Play, the panel and keys.
import { closeContext, playThroughSilentMode, resumeOnGestures } from '../../../engine/web/sound-permission.ts';
import { type Description } from './description.ts';
import { type CreateInstrument, type Instrument } from './instrument.ts';
import { add, addPanel } from './panel.ts';

const LOWEST_NOTE = 48;
const KEY_COUNT = 25;
const BLACK_KEYS = [1, 3, 6, 8, 10];
const NOTE_NAMES = 'C C♯ D D♯ E F F♯ G G♯ A A♯ B'.split(' ');
/** By position, from the lowest note up. */
const KEY_CODES = [...'AWSEDFTGYHUJKOLP'].map((letter) => `Key${letter}`);
const VOLUME = 0.5;
const VELOCITY = 0.8;
/** The first tap is over before the sound has started, so it is given this long. */
const FIRST_TAP_SECONDS = 0.2;

function addKeys(parent: HTMLElement, press: (note: number, down: boolean) => void): void {
  const keys = Array.from({ length: KEY_COUNT }, (_, step) => {
    const note = LOWEST_NOTE + step;
    const key = add(parent, 'button', {
      className: BLACK_KEYS.includes(note % 12) ? 'black' : 'white',
      ariaLabel: `${NOTE_NAMES[note % 12]}${Math.floor(note / 12) - 1}`,
      tabIndex: -1,
    });
    const hold = (down: boolean): void => {
      if (key.classList.contains('down') !== down) press(note, key.classList.toggle('down', down));
    };
    key.onpointerdown = key.onpointerenter = ({ buttons }) => hold(buttons > 0);
    // A finger belongs to the key that it landed on, unless it is let go to glide.
    key.ongotpointercapture = ({ pointerId }) => key.releasePointerCapture(pointerId);
    key.onpointerup = key.onpointerleave = () => hold(false);
    return hold;
  });
  onkeydown = onkeyup = ({ type, code, ctrlKey, metaKey }: KeyboardEvent) =>
    void keys[KEY_CODES.indexOf(code)]?.(type === 'keydown' && !ctrlKey && !metaKey);
  onblur = () => keys.forEach((hold) => hold(false));
}

export function show(page: HTMLElement, description: Description, create: CreateInstrument): void {
  const { sampleRates, takesAnyRate, playsNotes } = description;
  const play = add(page, 'button', { className: 'play', textContent: 'Play' });
  const status = add(page, 'p', { role: 'alert' });
  const turned = new Map<string, number>();
  let playing: Promise<Instrument | undefined> | undefined;

  const applyKnobs = (instrument?: Instrument): void => {
    for (const [name, value] of turned) instrument?.parameters.get(name)?.setValueAtTime(value, 0);
  };
  const connect = async (): Promise<Instrument> => {
    playThroughSilentMode();
    const context = new AudioContext(takesAnyRate ? {} : { sampleRate: sampleRates[0] });
    resumeOnGestures(context);
    const instrument = await create(context).catch((error: unknown) => {
      void context.close();
      throw error;
    });
    const limiter = new DynamicsCompressorNode(context, { threshold: -3, knee: 0, ratio: 20, attack: 0 });
    instrument
      .connect(new GainNode(context, { gain: VOLUME }))
      .connect(limiter)
      .connect(context.destination);
    applyKnobs(instrument);
    play.textContent = 'Stop';
    status.textContent = '';
    return instrument;
  };
  const start = (): Promise<Instrument | undefined> =>
    (playing ??= connect().catch((error: Error) => {
      status.textContent = `Sound cannot start. ${error.message}`;
      return (playing = undefined);
    }));

  play.onclick = async () => {
    if (!playing) return (await start())?.playDemo();
    const instrument = await playing;
    playing = undefined;
    play.textContent = 'Play';
    return instrument && closeContext(instrument.context as AudioContext);
  };
  addPanel(page, description, (name, value) => {
    turned.set(name, value);
    void playing?.then(applyKnobs);
  });
  if (!playsNotes) return;
  addKeys(add(page, 'div', { className: 'keys' }), async (note, down) => {
    if (down) return (await start())?.noteOn(note, VELOCITY);
    const instrument = await playing;
    instrument?.noteOff(note, instrument.context.currentTime === 0 ? FIRST_TAP_SECONDS : undefined);
  });
  add(page, 'p', { textContent: 'Play with the pointer, or on the keys from A to L and the row above them.' });
}
