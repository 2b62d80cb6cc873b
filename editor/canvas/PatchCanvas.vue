<script setup lang="ts">
import { computed, onMounted, onUnmounted, shallowRef, useTemplateRef } from 'vue';
import { formatCable, type Point } from '../../patches/format/patch.ts';
import { camera, frame, resizings, toPatchPoint } from '../state/camera.ts';
import { level, selectCable, selection, selectNodes } from '../state/selection.ts';
import { registerCommands } from '../ui/commands.ts';
import { isTextField } from '../ui/shortcuts.ts';
import { pressBackground } from './box-selection.ts';
import CableLayer from './CableLayer.vue';
import CanvasAnnouncement from './CanvasAnnouncement.vue';
import CanvasBreadcrumb from './CanvasBreadcrumb.vue';
import CanvasMenu from './CanvasMenu.vue';
import CanvasToolbar from './CanvasToolbar.vue';
import { listenToClipboard } from './clipboard.ts';
import { CANVAS_COMMANDS } from './commands.ts';
import { pressArrow } from './focus.ts';
import GestureLayer from './GestureLayer.vue';
import { cableUnderDrag, clientPoint, endGesture, menuPoint, pointer, search } from './interaction.ts';
import NodeLayer from './NodeLayer.vue';
import { dragOver, drop } from './palette-drops.ts';
import { ReteView } from './rete-view.ts';
import SearchPopup from './SearchPopup.vue';
import { followSelection, frameEachLevel, refitIfUnmoved } from './viewport.ts';

const GRID_PITCH = 20;

const area = useTemplateRef('area');
const rete = shallowRef<ReteView | undefined>();
const lifetime = new AbortController();
const resizing = new ResizeObserver(() => {
  resizings.value++;
  refitIfUnmoved();
});
const withdrawCommands = registerCommands(CANVAS_COMMANDS);

const grid = computed(() => {
  const { x, y, k } = camera.value;
  // Dots that would crowd together thin out instead.
  const pitch = GRID_PITCH * k * 2 ** Math.max(0, Math.ceil(Math.log2(0.7 / k)));
  return { backgroundSize: `${pitch}px ${pitch}px`, backgroundPosition: `${x}px ${y}px` };
});

/** Selects what was clicked, unless it is selected already, and opens the menu for it. */
function openMenu(event: MouseEvent): void {
  if (isTextField(event.target)) return;
  event.preventDefault();
  endGesture();
  const { node, cable } = (event.target as Element).closest<HTMLElement>('[data-node], [data-cable]')?.dataset ?? {};
  const clicked = level.value.graph.cables.find((each) => formatCable(each) === cable);
  if (clicked) selectCable(clicked);
  else if (node === undefined) selectNodes([]);
  else if (!selection.value.nodes.has(node)) selectNodes([node]);
  pointer.value = menuPoint.value = clientPoint(event);
}

function track(point: Point | undefined): void {
  // What is chosen from the menu goes where the menu was opened.
  if (!menuPoint.value) pointer.value = point;
}

frameEachLevel();
followSelection();
onMounted(() => {
  if (!area.value) return;
  frame.value = area.value;
  rete.value = new ReteView(area.value);
  resizing.observe(area.value);
  listenToClipboard(lifetime.signal);
});
onUnmounted(() => {
  lifetime.abort();
  resizing.disconnect();
  withdrawCommands();
  rete.value?.destroy();
  frame.value = undefined;
});
</script>

<template>
  <div class="patch-canvas">
    <div class="grid" :style="grid" />
    <div class="top">
      <CanvasBreadcrumb v-if="level.trail.length > 0" class="plate" />
      <CanvasToolbar class="plate tools" />
    </div>
    <div
      ref="area"
      class="area"
      role="application"
      aria-label="Patch canvas. Arrow keys go from node to node, slash adds a node, question mark lists the shortcuts."
      tabindex="0"
      @pointerdown="pressBackground"
      @pointermove="track(clientPoint($event))"
      @pointerleave="track(undefined)"
      @dblclick="search = { at: toPatchPoint(clientPoint($event)) }"
      @contextmenu="openMenu"
      @keydown="$event.defaultPrevented || isTextField($event.target) || pressArrow($event)"
      @dragover="dragOver"
      @dragleave="cableUnderDrag = undefined"
      @drop="drop"
    />
    <template v-if="rete">
      <CableLayer :elements="rete.cableElements.value" />
      <NodeLayer :elements="rete.nodeElements.value" />
      <Teleport :to="rete.holder"><GestureLayer /></Teleport>
    </template>
    <p v-if="level.graph.nodes.size === 0 && !search" class="invitation">
      <strong>Double-click to add a node</strong>
      Start with an oscillator, and drag a cable from it to an output.
    </p>
    <CanvasAnnouncement />
    <!-- Out of the canvas's stacking context, so that they lie over the panes around it. -->
    <Teleport to="body">
      <SearchPopup v-if="search" :key="String(search.at)" :request="search" />
      <CanvasMenu v-if="menuPoint" :key="String(menuPoint)" :at="menuPoint" />
    </Teleport>
  </div>
</template>

<style scoped>
.patch-canvas {
  position: relative;
  width: 100%;
  height: 100%;
  background: var(--canvas);
  user-select: none;
}

.grid,
.area {
  position: absolute;
  inset: 0;
}

.grid {
  background-image: radial-gradient(var(--grid) 1px, transparent 1.3px);
}

.area {
  isolation: isolate;
}

.area:focus-visible {
  outline: 1px solid color-mix(in srgb, var(--accent) 55%, transparent);
}

.area :deep(.node-view) {
  z-index: 1;
}

.area :deep(.node-view:has(> .selected, > .error, > .warning)),
.area :deep(.node-view:focus-within) {
  z-index: 2;
}

.area :deep(.badge) {
  --tone: var(--danger);
  width: max-content;
  max-width: 220px;
  margin: 0;
  padding: 3px 7px;
  border-left: 2px solid var(--tone);
  border-radius: 3px;
  background: color-mix(in srgb, var(--tone) 16%, var(--surface));
  font-size: 11px;
  overflow-wrap: anywhere;
  pointer-events: none;
}

.area :deep(.warning > .badge),
.area :deep(.badge.warning) {
  --tone: var(--warning);
}

.top {
  position: absolute;
  z-index: 1;
  inset: 8px 8px auto;
  display: flex;
  gap: 8px;
  pointer-events: none;
}

.plate {
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface);
  pointer-events: auto;
}

.tools {
  margin-left: auto;
}

.invitation {
  position: absolute;
  inset: 0;
  display: grid;
  place-content: center;
  gap: 4px;
  margin: 0;
  color: var(--text-muted);
  text-align: center;
  pointer-events: none;
}

.invitation strong {
  color: var(--text);
  font-size: 15px;
  font-weight: 500;
}
</style>
