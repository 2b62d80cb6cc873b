<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { type OptionValues } from '../../nodes/definition/define.ts';
import { type Option, type OptionValue } from '../../nodes/definition/options.ts';
import CommitField from '../ui/controls/CommitField.vue';
import CurveField from '../ui/controls/CurveField.vue';
import { readList, readNumber, readText } from '../ui/controls/text-parsers.ts';
import FieldRow from '../ui/FieldRow.vue';

const EnvelopeField = defineAsyncComponent(() => import('../ui/controls/EnvelopeField.vue'));
const TableField = defineAsyncComponent(() => import('./TableField.vue'));

/** `value` is always fit. `unfit` says that the patch holds one that is not, in whose place the default is shown. */
const props = defineProps<{
  name: string;
  option: Option;
  value: OptionValue;
  unfit?: boolean;
  siblings?: OptionValues;
}>();
const emit = defineEmits<{ change: [value: OptionValue | undefined, gesture?: object] }>();

const numbers = computed<readonly number[]>(() => (typeof props.value === 'object' ? props.value : []));

function choose({ target }: Event): void {
  if (props.option.kind === 'choice') emit('change', props.option.choices[(target as HTMLSelectElement).selectedIndex]);
}
</script>

<template>
  <FieldRow
    v-slot="field"
    :label="name"
    :help="option.kind === 'list' && option.shown === 'envelope' ? undefined : option.help"
    :wide="option.kind === 'text' || option.kind === 'list'"
  >
    <select v-if="option.kind === 'choice'" v-bind="field" class="ui-field" :value="value" @change="choose">
      <option v-for="(choice, index) in option.choices" :key="index" :value="choice">
        {{ choice === '' ? 'none' : choice }}
      </option>
    </select>
    <CommitField
      v-else-if="option.kind === 'number'"
      v-bind="field"
      :text="String(value)"
      :read="readNumber.bind(undefined, option)"
      @commit="emit('change', $event)"
    />
    <CommitField
      v-else-if="option.kind === 'text'"
      v-bind="field"
      multiline
      :text="String(value)"
      :read="readText"
      @commit="emit('change', $event)"
    />
    <TableField
      v-else-if="typeof option.shown === 'object'"
      v-bind="field"
      :label="name"
      :option="option"
      :layout="option.shown"
      :siblings="siblings ?? {}"
      :numbers="numbers"
      @change="emit('change', $event)"
    />
    <EnvelopeField
      v-else-if="option.shown === 'envelope'"
      :label="name"
      :numbers="numbers"
      @change="(points, gesture) => emit('change', points, gesture)"
    />
    <template v-else>
      <CurveField
        v-if="option.shown === 'curve'"
        :label="name"
        :option="option"
        :curve="numbers"
        @change="(curve, gesture) => emit('change', curve, gesture)"
      />
      <CommitField
        v-bind="field"
        :multiline="option.shown === 'numbers'"
        :text="numbers.join(', ')"
        :read="readList.bind(undefined, option)"
        @commit="emit('change', $event)"
      />
    </template>
    <p v-if="unfit">
      <button type="button" class="ui-button" @click="emit('change', undefined)">Use this value</button>
    </p>
  </FieldRow>
</template>
