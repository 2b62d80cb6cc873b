<script setup lang="ts">
import { Check, SlidersHorizontal } from '@lucide/vue';
import { shallowRef, watch } from 'vue';
import { openings, patch } from '../state/document.ts';
import AddControl from './AddControl.vue';
import ControlZone from './ControlZone.vue';
import PresetBar from './PresetBar.vue';

const isEditing = shallowRef(false);

watch(openings, () => (isEditing.value = false));
</script>

<template>
  <div class="panel-view">
    <section :key="openings" class="front" :class="{ editing: isEditing }" aria-label="Panel">
      <div class="head">
        <div>
          <h2>{{ patch.name ?? 'Untitled' }}</h2>
          <p v-if="patch.description" class="ui-hint">{{ patch.description }}</p>
        </div>
        <button
          type="button"
          class="ui-button"
          :class="{ primary: isEditing || patch.panel.length === 0 }"
          @click="isEditing = !isEditing"
        >
          <component :is="isEditing ? Check : SlidersHorizontal" :size="14" aria-hidden="true" />
          {{ isEditing ? 'Done' : 'Edit panel' }}
        </button>
      </div>
      <AddControl v-if="isEditing" class="strip" />
      <PresetBar v-else-if="patch.panel.length > 0 || patch.presets.size > 0" class="strip" />
      <p v-if="patch.panel.length === 0" class="empty">
        This patch has no panel yet. Edit it to pick the knobs, switches and pads that a player needs.
      </p>
      <div v-else class="controls">
        <ControlZone class="pads" :kinds="['lyrics', 'vowels', 'xy']" :is-editing="isEditing" />
        <div class="rest">
          <ControlZone class="switches" :kinds="['switch']" :is-editing="isEditing" />
          <ControlZone class="knobs" :kinds="['knob']" :is-editing="isEditing" />
        </div>
      </div>
    </section>
  </div>
</template>

<style scoped>
.panel-view {
  position: absolute;
  inset: 0;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  padding: 16px;
  overflow-y: auto;
  container-type: size;
  background: radial-gradient(70% 90% at 50% 0, color-mix(in srgb, var(--accent) 7%, transparent), #0000);
}

.front {
  --pad-height: clamp(220px, 100cqh - 156px, 460px);
  --knob-width: 100px;
  width: min(100%, 1080px);
  margin: auto;
  border: 1px solid var(--border);
  border-radius: 16px;
  background: linear-gradient(var(--surface-raised), var(--surface) 120px);
  box-shadow: var(--shadow);
}

.front.editing {
  --pad-height: 260px;
  --knob-width: 124px;
}

.head {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 16px;
  padding: 14px 24px 10px;
}

h2 {
  margin: 0;
  font-size: 21px;
  font-weight: 650;
  letter-spacing: -0.02em;
  line-height: 1.25;
  overflow-wrap: anywhere;
}

.strip {
  padding: 0 24px 12px;
  border-bottom: 1px solid var(--border);
}

.empty {
  margin: 0;
  padding: 48px 24px 64px;
  color: var(--text-muted);
  text-align: center;
}

.controls {
  display: flex;
  flex-wrap: wrap;
  gap: 16px 32px;
  padding: 16px 24px;
}

.pads {
  display: grid;
  flex: 1 1 260px;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  align-content: start;
  gap: 16px;
}

.rest {
  display: grid;
  flex: 1 1 330px;
  grid-template-columns: minmax(0, 1fr);
  align-content: space-evenly;
  gap: 16px;
}

.rest:not(:has(*)) {
  display: none;
}

.switches,
.knobs {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: 12px;
}

.knobs {
  column-gap: 4px;
}

/* Beside a pad, knobs fall into rows of about the same length. */
.pads + .rest .knobs {
  --columns: 4;
  max-width: calc(var(--columns) * (var(--knob-width) + 4px));
  margin-inline: auto;
}

.pads + .rest .knobs:has(> :nth-child(5)):not(:has(> :nth-child(7))) {
  --columns: 3;
}

.pads + .rest .knobs:has(> :nth-child(9)) {
  --columns: 5;
}

.knobs > :deep(*) {
  width: var(--knob-width);
}

.editing .switches :deep(.control-tools) {
  width: 0;
  min-width: 100%;
}

.editing .switches > :deep(*) {
  min-width: var(--knob-width);
}

@media (max-width: 480px) {
  .panel-view {
    padding: 8px;
  }

  .front:not(.editing) {
    --pad-height: 230px;
    --knob-width: 80px;
  }

  .head,
  .strip,
  .controls {
    padding-inline: 12px;
  }

  .head p {
    display: none;
  }
}

@container (max-height: 470px) {
  .front:not(.editing) {
    --pad-height: max(220px, 100cqh - 124px);
  }

  .head {
    padding-block: 8px 4px;
  }

  .head p {
    display: none;
  }

  .controls {
    padding-block: 8px;
  }

  .rest,
  .knobs {
    row-gap: 0;
  }
}
</style>
