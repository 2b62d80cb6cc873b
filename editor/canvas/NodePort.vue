<script setup lang="ts">
import { computed } from 'vue';
import { probeName } from '../../patches/build/names.ts';
import { type PortShape, ROW_HEIGHT } from '../../patches/edit/node-geometry.ts';
import { hovered, probeAt, selection } from '../state/selection.ts';
import { search, type Side, type Socket } from './interaction.ts';
import { socketPoint } from './scene.ts';
import { pressSocket, unplug } from './wiring.ts';

/** How far from the socket a node goes that is added by keyboard. */
const REACH = 48;

const { id, port, side } = defineProps<{ id: string; port: PortShape; side: Side; isCurrent: boolean }>();

const socket = computed<Socket>(() => ({ node: id, port: port.name, side }));

const isProbed = computed(() => {
  const { probe } = selection.value;
  return probe !== undefined && probeName(probe) === probeName(probeAt(side, socket.value));
});

function watchSignal(): void {
  hovered.value = probeAt(side, socket.value);
}

function offerConnections(): void {
  const [x, y] = socketPoint(socket.value) ?? [0, 0];
  search.value = { at: [x + (side === 'outlet' ? REACH : -REACH), y], socket: socket.value, offersSockets: true };
}
</script>

<template>
  <div class="port" :class="[side, { missing: port.missing }]" :style="{ top: `${port.y - ROW_HEIGHT / 2}px` }">
    <span
      class="socket"
      :class="{ wired: port.wired, probed: isProbed }"
      role="button"
      :tabindex="isCurrent ? 0 : -1"
      :aria-label="`${side} ${port.name}${port.wired ? ', connected' : ''}`"
      :title="port.inlet?.help ? `${port.name}: ${port.inlet.help}` : port.name"
      :data-socket="`${side} ${id}.${port.name}`"
      @pointerdown="pressSocket($event, socket)"
      @pointerenter="watchSignal"
      @pointerleave="hovered = undefined"
      @focus="watchSignal"
      @blur="hovered = undefined"
      @dblclick.stop="offerConnections"
      @keydown.enter.prevent="offerConnections"
      @keydown.delete.prevent="unplug(socket)"
    />
    <span v-if="port.shows === 'name'" class="name">{{ port.name }}</span>
    <slot />
  </div>
</template>

<style scoped>
.port {
  position: absolute;
  inset-inline: 0;
  display: flex;
  align-items: center;
  height: 20px;
  padding: 0 4px 0 7px;
  pointer-events: none;
}

.port > :deep(*) {
  pointer-events: auto;
}

.outlet {
  justify-content: flex-end;
}

.name {
  margin: 0 6px 0 3px;
  overflow: hidden;
  color: var(--text-muted);
  text-overflow: ellipsis;
  white-space: nowrap;
}

.missing .name {
  color: var(--danger);
}

/* The dot is small, and the area that answers the pointer is not. */
.socket {
  position: absolute;
  z-index: 1;
  top: 0;
  left: -13px;
  width: 20px;
  height: 20px;
  outline: 0;
  cursor: crosshair;
}

.outlet .socket {
  right: -13px;
  left: auto;
}

.socket::after {
  position: absolute;
  top: 6px;
  left: 9px;
  width: 8px;
  height: 8px;
  border: 1.5px solid var(--cable);
  border-radius: 50%;
  background: var(--canvas);
  content: '';
}

.outlet .socket::after {
  left: 3px;
  border-color: var(--family);
}

.socket.wired::after {
  border-color: var(--family);
  background: var(--family);
}

.missing .socket::after {
  border-color: var(--danger);
  background: var(--canvas);
}

.socket.probed::after,
.socket:hover::after,
.socket:focus-visible::after {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}

@media (pointer: coarse) {
  .socket::before {
    position: absolute;
    inset: 0 -4px 0 -8px;
    content: '';
  }

  .outlet .socket::before {
    inset: 0 -8px 0 -4px;
  }
}
</style>
