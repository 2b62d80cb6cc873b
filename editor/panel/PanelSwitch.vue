<script setup lang="ts">
import { computed } from 'vue';
import { type Target } from '../../patches/panel/targets.ts';
import { setKnob, setOption } from '../state/edits.ts';
import { positionOf } from '../../nodes/definition/taper.ts';

const { target } = defineProps<{ label: string; target: Target }>();

const isOn = computed<boolean>(() => target.kind === 'knob' && positionOf(target.inlet, target.value) >= 0.5);
</script>

<template>
  <div class="panel-switch">
    <span class="ui-heading" aria-hidden="true">{{ label }}</span>
    <div v-if="target.kind === 'choice'" class="track" role="group" :aria-label="label">
      <button
        v-for="choice in target.option.choices"
        :key="choice"
        type="button"
        :aria-pressed="choice === target.value"
        @click="setOption(target.node, target.name, choice)"
      >
        {{ choice === '' ? 'none' : choice }}
      </button>
    </div>
    <button
      v-else
      type="button"
      class="track toggle"
      role="switch"
      :aria-label="label"
      :aria-checked="isOn"
      @click="setKnob(target.node, target.name, isOn ? target.inlet.min : target.inlet.max)"
    />
  </div>
</template>

<style scoped>
.panel-switch {
  display: grid;
  justify-items: start;
  gap: 6px;
}

button {
  height: 28px;
  padding: 0 11px;
  border: 0;
  border-radius: 6px;
  background: none;
  color: var(--text-muted);
  cursor: pointer;
}

button:hover {
  color: var(--text);
}

.track {
  display: flex;
  flex-wrap: wrap;
  padding: 3px;
  border-radius: 9px;
  background: var(--canvas);
  box-shadow: inset 0 0 0 1px var(--border);
}

button[aria-pressed='true'],
.toggle::before {
  background: linear-gradient(var(--cap-top), var(--cap-bottom));
  box-shadow: 0 1px 3px #0005;
  color: var(--text);
}

.toggle {
  width: 62px;
  height: 34px;
  border-radius: 17px;
}

.toggle::before {
  width: 28px;
  height: 28px;
  border-radius: 50%;
  content: '';
}

.toggle[aria-checked='true'] {
  justify-content: end;
  background: var(--accent);
}

@media (pointer: coarse) {
  button:not(.toggle) {
    height: 36px;
  }
}
</style>
