<script setup lang="ts">
import { ArrowLeft, ArrowRight, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { type PanelControl } from '../../patches/format/patch.ts';
import { findTarget, labelOf, targetsOf } from '../../patches/panel/targets.ts';
import { history, patch } from '../state/document.ts';
import CommitField from '../ui/controls/CommitField.vue';
import { parseQuantity, type Reading } from '../ui/controls/quantity.ts';
import { readOptionalText } from '../ui/controls/text-parsers.ts';
import IconButton from '../ui/IconButton.vue';

/** `earlier` and `later` are the places in the panel of its neighbours on screen. */
const { control, index } = defineProps<{ control: PanelControl; index: number; earlier?: number; later?: number }>();
defineEmits<{ swap: [other: number] }>();

const ENDS = ['min', 'max'] as const;

const label = computed<string>(() => labelOf(patch.value, control));
const inlet = computed(() => {
  const target = control.kind === 'knob' ? findTarget(patch.value, control.target) : undefined;
  return target?.kind === 'knob' ? target.inlet : undefined;
});

function readEnd(end: 'min' | 'max', typed: string): Reading<number | undefined> {
  const other = end === 'min' ? 'max' : 'min';
  const reading = typed.trim() === '' ? { value: undefined } : parseQuantity(typed, inlet.value?.unit ?? '');
  const meets =
    'value' in reading &&
    control.kind === 'knob' &&
    (reading.value ?? inlet.value?.[end]) === (control[other] ?? inlet.value?.[other]);
  return meets ? { refusal: 'The two ends must differ.' } : reading;
}

function change(field: 'label' | 'min' | 'max', value: unknown): void {
  history.edit(`Set the control’s ${field}`, ({ panel }) => Object.assign(panel[index], { [field]: value }));
}

const remove = (): void => history.edit('Remove control', ({ panel }) => panel.splice(index, 1));
</script>

<template>
  <div class="control-tools">
    <span class="ui-hint">{{ 'node' in control ? control.node : targetsOf(control).join(', ') }}</span>
    <CommitField
      :aria-label="`Label of ${label}`"
      :placeholder="label"
      :text="control.label ?? ''"
      :read="readOptionalText"
      @commit="change('label', $event)"
    />
    <div v-if="control.kind === 'knob' && inlet" class="row">
      <div v-for="end in ENDS" :key="end">
        <CommitField
          :aria-label="`${end === 'min' ? 'Start' : 'End'} of ${label}`"
          :title="`Where the knob ${end === 'min' ? 'starts' : 'ends'}`"
          :placeholder="String(inlet[end])"
          :text="String(control[end] ?? '')"
          :read="readEnd.bind(undefined, end)"
          @commit="change(end, $event)"
        />
      </div>
    </div>
    <div class="row">
      <IconButton
        :icon="ArrowLeft"
        :label="`Move ${label} earlier`"
        data-move="earlier"
        :disabled="earlier === undefined"
        @click="$emit('swap', earlier ?? index)"
      />
      <IconButton :icon="Trash2" :label="`Remove ${label}`" @click="remove" />
      <IconButton
        :icon="ArrowRight"
        :label="`Move ${label} later`"
        data-move="later"
        :disabled="later === undefined"
        @click="$emit('swap', later ?? index)"
      />
    </div>
  </div>
</template>

<style scoped>
.control-tools {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  margin-top: 4px;
  font-size: 12px;
}

span {
  overflow: hidden;
  font-size: 11px;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.row {
  display: flex;
  justify-content: space-between;
  gap: 4px;
}

.row > div {
  flex: 1;
  min-width: 0;
}
</style>
