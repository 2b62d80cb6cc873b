// The page's half of a Web Audio Module.
import type * as Sdk from '@webaudiomodules/sdk';
import style from '../panel.css?raw';
import { openArchive } from '../standalone/archive.ts';
import { type Description, type Packed } from '../standalone/description.ts';
import { add, addPanel } from '../standalone/panel.ts';
import { scriptAdder } from '../standalone/scripts.ts';

/** How often the panel looks for values that the host has moved. */
const REFRESH_MS = 100;

export interface Descriptor {
  readonly identifier: string;
  readonly name: string;
}

function createPanel(node: Sdk.WamNode, description: Description): { element: HTMLElement; timer: number } {
  const element = document.createElement('div');
  element.style.cssText = 'width: 700px; max-width: 100%; padding: 1px 20px; box-sizing: border-box';
  const inside = element.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'));
  add(inside, 'style', { textContent: style });
  let turns = 0;
  const show = addPanel(inside, description, (id, value) => {
    turns++;
    void node.setParameterValues({ [id]: { id, value, normalized: false } });
  });
  const refresh = async (): Promise<void> => {
    const [before, values] = [turns, await node.getParameterValues(false)];
    if (turns === before)
      show(new Map(Object.entries<{ value: number }>(values).map(([id, { value }]) => [id, value])));
  };
  void refresh();
  return { element, timer: window.setInterval(refresh, REFRESH_MS) };
}

export function define(sdk: typeof Sdk, descriptor: Descriptor, description: Description, packed: Packed): unknown {
  const { controls, switches } = description;
  const addScript = scriptAdder({ processorName: descriptor.identifier, controls, switches });
  const opening = openArchive(packed, description);

  return class SidebandModule extends sdk.WebAudioModule {
    private readonly timers = new Map<Element, number>();
    /** The SDK's own is the time, which two instances can share. */
    private readonly ownId = `${descriptor.identifier}-${Math.random()}`;

    constructor(groupId: string, context: BaseAudioContext) {
      super(groupId, context);
      Object.assign(this.descriptor, descriptor);
      Object.defineProperty(this, 'instanceId', { value: this.ownId });
    }

    override async initialize(state?: unknown): Promise<this> {
      await super.initialize(state);
      if (state) await this.audioNode.setState(state);
      return this;
    }

    override async createAudioNode(): Promise<Sdk.WamNode> {
      const { script, programsFor } = await opening;
      const processorOptions = { programs: programsFor(this.audioContext.sampleRate) };
      await sdk.WamNode.addModules(this.audioContext, this.moduleId);
      await addScript(this.audioContext, script);
      const node = new sdk.WamNode(this, { outputChannelCount: [2], processorOptions });
      await node._initialize();
      return node;
    }

    override async createGui(): Promise<Element> {
      const { element, timer } = createPanel(this.audioNode as Sdk.WamNode, description);
      this.timers.set(element, timer);
      return element;
    }

    override destroyGui(element: Element): void {
      clearInterval(this.timers.get(element));
      this.timers.delete(element);
    }
  };
}
