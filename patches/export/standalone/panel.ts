// The patch's panel, for an exported page and a Web Audio Module. Whatever the patch's author wrote goes in as text.
import { clamp, positionOf, valueAt } from '../../../nodes/definition/taper.ts';
import { type Description, type ExportedControl, type ExportedPad, type Switch } from './description.ts';

type Turn = (name: string, value: number) => void;
/** Makes a control show the values that it has among these. */
type Show = (values: ReadonlyMap<string, number>) => void;

export function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: HTMLElement,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(parent.ownerDocument.createElement(tag), properties));
}

function addSlider(parent: HTMLElement, control: ExportedControl, turn: Turn): Show {
  const { name, label, unit } = control;
  const row = add(parent, 'label', { textContent: label });
  const readout = add(row, 'span');
  const slider = add(row, 'input', { type: 'range', min: '0', max: '1', step: 'any' });
  slider.oninput = () => turn(name, valueAt(control, slider.valueAsNumber));
  return (values) => {
    const value = values.get(name) ?? 0;
    slider.valueAsNumber = positionOf(control, value);
    slider.ariaValueText = readout.textContent = `${Number(value.toPrecision(3))} ${unit}`;
  };
}

function addSwitch(parent: HTMLElement, { name, label, choices }: Switch, turn: Turn): Show {
  const list = add(add(parent, 'label', { textContent: label }), 'select');
  for (const textContent of choices) add(list, 'option', { textContent });
  list.onchange = () => turn(name, list.selectedIndex);
  return (values) => (list.selectedIndex = values.get(name) ?? 0);
}

/** Its knobs have sliders too, which serve keyboards and screen readers. */
function addPad(
  parent: HTMLElement,
  { label, x, y, frees }: ExportedPad,
  all: Description['controls'],
  turn: Turn,
): Show {
  const pad = add(parent, 'div', { className: 'pad', textContent: label, ariaHidden: 'true' });
  const dot = add(pad, 'i');
  const [across, up] = [x, y].map((name) => all.find((each) => each.name === name) as ExportedControl);
  // A vowel chart has its origin at the top right.
  const flip = (position: number): number => clamp(frees ? 1 - position : position);
  pad.onpointerdown = pad.onpointermove = ({ buttons, pointerId, clientX, clientY }) => {
    if (!buttons) return;
    const { left, bottom, width, height } = pad.getBoundingClientRect();
    pad.setPointerCapture(pointerId);
    turn(x, valueAt(across, flip((clientX - left) / width)));
    turn(y, valueAt(up, flip((bottom - clientY) / height)));
    if (frees) turn(frees, 1);
  };
  return (values) => {
    dot.style.left = `${100 * flip(positionOf(across, values.get(x) ?? 0))}%`;
    dot.style.bottom = `${100 * flip(positionOf(up, values.get(y) ?? 0))}%`;
  };
}

/** Returns a function that shows values which were set from elsewhere. */
export function addPanel(parent: HTMLElement, { controls, switches, pads }: Description, report: Turn): Show {
  const panel = add(parent, 'div', { className: 'sliders' });
  const values = new Map([...controls, ...switches].map(({ name, value }) => [name, value]));
  const show: Show = (changed) => {
    for (const [name, value] of changed) values.set(name, value);
    for (const part of parts) part(values);
  };
  const turn: Turn = (name, value) => {
    show(new Map([[name, value]]));
    report(name, value);
  };
  const parts = [
    ...pads.map((pad) => addPad(panel, pad, controls, turn)),
    ...switches.map((each) => addSwitch(panel, each, turn)),
    ...controls.map((control) => addSlider(panel, control, turn)),
  ];
  show(values);
  return show;
}
