import { type BaseSchemes, NodeEditor } from 'rete';
import { AreaPlugin } from 'rete-area-plugin';
import { shallowRef, watch } from 'vue';
import { type Rectangle } from '../../patches/edit/free-space.ts';
import { camera } from '../state/camera.ts';
import { PanAndPinch, panDrag } from './navigation.ts';
import { nodeDrag } from './node-drag.ts';
import { rectangles, type SceneCable, sceneCables } from './scene.ts';
import { clampZoom } from './viewport.ts';

type Elements = ReadonlyMap<string, HTMLElement>;

const elementsOf = (views: ReadonlyMap<string, { element: HTMLElement }>): Elements =>
  new Map([...views].map(([id, { element }]) => [id, element]));

/**
 * Rete's editor and area, kept in step with the scene. Rete pans, pinches, drags, and gives each node and cable an
 * element. One Vue app fills them all by teleports, where Rete's Vue plugin would mount an app for each.
 */
export class ReteView {
  readonly nodeElements = shallowRef<Elements>(new Map());
  readonly cableElements = shallowRef<Elements>(new Map());
  private readonly editor = new NodeEditor<BaseSchemes>();
  private readonly view: AreaPlugin<BaseSchemes>;
  private readonly watchers: (() => void)[];
  private isBehind = false;
  private isCatchingUp = false;

  constructor(container: HTMLElement) {
    this.view = new AreaPlugin(container);
    this.editor.use(this.view);
    // Unlike `hidden`, this cannot be scrolled by a focus that lands out of sight.
    container.style.overflow = 'clip';
    const { area } = this.view;
    area.setZoomHandler(new PanAndPinch());
    area.setDragHandler(panDrag());

    const isInStep = (): boolean =>
      (['x', 'y', 'k'] as const).every((key) => area.transform[key] === camera.value[key]);
    this.view.addPipe((signal) => {
      if (signal.type === 'zoom') return { ...signal, data: { ...signal.data, zoom: clampZoom(signal.data.zoom) } };
      const hasMoved = signal.type === 'translated' || signal.type === 'zoomed';
      if (hasMoved && !isInStep()) camera.value = { ...area.transform };
      return signal;
    });
    const followCamera = (): void => {
      if (isInStep()) return;
      // Rete redraws only when asked to move, and that takes a turn. Until then its pipe must see no difference.
      Object.assign(area.transform, camera.value);
      void area.translate(camera.value.x, camera.value.y);
    };
    this.watchers = [
      watch(camera, followCamera, { immediate: true }),
      watch([rectangles, sceneCables], () => void this.catchUp(), { immediate: true }),
    ];
  }

  /** Moves and zooms with the patch. */
  get holder(): HTMLElement {
    return this.view.area.content.holder;
  }

  destroy(): void {
    for (const stop of this.watchers) stop();
    this.view.destroy();
  }

  /** Rete's methods are asynchronous, so only one pass runs at a time, and it ends on the latest scene. */
  private async catchUp(): Promise<void> {
    this.isBehind = true;
    if (this.isCatchingUp) return;
    this.isCatchingUp = true;
    try {
      while (this.isBehind) {
        this.isBehind = false;
        await this.reconcile(rectangles.value, sceneCables.value);
      }
    } finally {
      this.isCatchingUp = false;
    }
  }

  private async reconcile(
    nodes: ReadonlyMap<string, Rectangle>,
    cables: ReadonlyMap<string, SceneCable>,
  ): Promise<void> {
    const { editor } = this;
    const { nodeViews, connectionViews } = this.view;
    const lacking = (from: ReadonlyMap<string, unknown>, other: ReadonlyMap<string, unknown>): string[] =>
      [...from.keys()].filter((key) => !other.has(key));
    const [oldCables, newCables] = [lacking(connectionViews, cables), lacking(cables, connectionViews)];
    const [oldNodes, newNodes] = [lacking(nodeViews, nodes), lacking(nodes, nodeViews)];

    for (const name of oldCables) await editor.removeConnection(name);
    for (const id of oldNodes) await editor.removeNode(id);
    for (const id of newNodes) await this.addNode(id);
    for (const [id, { x, y }] of nodes) {
      const view = nodeViews.get(id);
      if (!view || (view.position.x === x && view.position.y === y)) continue;
      // `translate` would send two signals through every pipe for each node, which slows the drag of a large selection.
      view.position = { x, y };
      view.element.style.transform = `translate(${x}px, ${y}px)`;
    }
    for (const name of newCables) {
      const { from, to } = (cables.get(name) as SceneCable).cable;
      await editor.addConnection({ id: name, source: from.node, target: to.node });
    }
    if (oldNodes.length + newNodes.length > 0) this.nodeElements.value = elementsOf(nodeViews);
    if (oldCables.length + newCables.length > 0) this.cableElements.value = elementsOf(connectionViews);
  }

  private async addNode(id: string): Promise<void> {
    await this.editor.addNode({ id });
    const view = this.view.nodeViews.get(id);
    if (!view) return;
    view.element.className = 'node-view';
    // A new view moves itself to the origin a moment later. This lets that pass.
    await view.translate(0, 0);
    view.dragHandler.destroy();
    view.dragHandler = nodeDrag(id, view.element);
  }
}
