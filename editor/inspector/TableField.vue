<script setup lang="ts">
import { Table } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { type OptionValues } from '../../nodes/definition/define.ts';
import { type ListOption, type TableLayout } from '../../nodes/definition/options.ts';
import CommitField from '../ui/controls/CommitField.vue';
import { parseQuantity } from '../ui/controls/quantity.ts';
import { readList } from '../ui/controls/text-parsers.ts';
import ModalDialog from '../ui/ModalDialog.vue';

defineOptions({ inheritAttrs: false });
const props = defineProps<{
  label: string;
  option: ListOption;
  layout: TableLayout;
  siblings: OptionValues;
  numbers: readonly number[];
}>();
const emit = defineEmits<{ change: [numbers: readonly number[] | undefined] }>();

const ROW_STEPS = new Map([
  ['ArrowUp', -1],
  ['ArrowDown', 1],
]);

const isOpen = shallowRef(false);
const width = computed<number>(() => props.layout.columns.length);
const groups = computed(() => [...new Set(props.layout.columns.map(({ group }) => group))]);
const rows = computed(() =>
  Array.from({ length: Math.ceil(props.numbers.length / width.value) }, (_, row) => ({
    name: props.layout.nameRow(row, props.siblings),
    start: row * width.value,
    cells: props.numbers.slice(row * width.value, (row + 1) * width.value),
  })),
);

const startsGroup = (column: number): boolean =>
  props.layout.columns[column - 1]?.group !== props.layout.columns[column].group;
const isChanged = (index: number): boolean =>
  props.numbers.length === props.option.initial.length && props.numbers[index] !== props.option.initial[index];

function changeRow(event: KeyboardEvent): void {
  const step = ROW_STEPS.get(event.key);
  if (!step) return;
  event.preventDefault();
  const fields = [...(event.currentTarget as Element).querySelectorAll('input')];
  const next: HTMLInputElement | undefined =
    fields[fields.indexOf(event.target as HTMLInputElement) + step * width.value];
  next?.focus();
  next?.select();
}
</script>

<template>
  <button v-bind="$attrs" type="button" class="ui-button" :aria-label="`Edit ${label}`" @click="isOpen = true">
    <Table :size="14" aria-hidden="true" /> Edit {{ label }}
  </button>
  <Teleport v-if="isOpen" to="body">
    <ModalDialog :title="`Table of ${label}`" @close="isOpen = false">
      <template #tools>
        <button
          type="button"
          class="ui-button"
          :disabled="numbers === option.initial"
          @click="emit('change', undefined)"
        >
          Reset all
        </button>
      </template>
      <div class="sheet">
        <table>
          <thead>
            <tr>
              <td rowspan="2" />
              <th
                v-for="group in groups"
                :key="group"
                class="first group"
                scope="colgroup"
                :colspan="layout.columns.filter((each) => each.group === group).length"
              >
                {{ group }}
              </th>
            </tr>
            <tr>
              <th
                v-for="({ name, unit }, column) in layout.columns"
                :key="column"
                scope="col"
                :class="{ first: startsGroup(column) }"
              >
                {{ name }}<br />{{ unit }}
              </th>
            </tr>
          </thead>
          <tbody @keydown="changeRow">
            <tr v-for="{ name, start, cells } in rows" :key="start">
              <th scope="row">{{ name }}</th>
              <td
                v-for="(cell, column) in cells"
                :key="column"
                :class="{ first: startsGroup(column), changed: isChanged(start + column) }"
              >
                <CommitField
                  :aria-label="`${name} ${layout.columns[column].group} ${layout.columns[column].name}`"
                  :text="String(cell)"
                  :read="(typed: string) => parseQuantity(typed, layout.columns[column].unit)"
                  @commit="emit('change', numbers.with(start + column, $event))"
                />
              </td>
            </tr>
          </tbody>
        </table>
        <details>
          <summary>As text, to paste or to add rows</summary>
          <CommitField
            multiline
            :aria-label="`${label} as text`"
            :text="rows.map(({ cells }) => cells.join(', ')).join(',\n')"
            :read="readList.bind(undefined, option)"
            @commit="emit('change', $event)"
          />
        </details>
      </div>
    </ModalDialog>
  </Teleport>
</template>

<style scoped>
.sheet {
  max-height: 78dvh;
  padding: 0 20px 16px;
  overflow: auto;
  scroll-padding-top: 80px;
}

table {
  border-spacing: 0;
  font-size: 12px;
}

thead {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--surface);
}

th {
  padding: 2px 6px;
  color: var(--text-muted);
  font-size: 10.5px;
  font-weight: 400;
  text-align: right;
  white-space: nowrap;
}

th.group,
tbody th {
  color: var(--text);
  font-size: 12px;
  font-weight: 600;
}

th.group {
  padding-top: 10px;
  text-align: center;
}

tbody th {
  padding: 0 14px 0 0;
  text-align: left;
}

td {
  position: relative;
  padding: 0;
}

.first {
  border-left: 1px solid var(--border);
}

tbody tr:is(:hover, :focus-within) {
  background: var(--grid);
}

td :deep(input) {
  width: 66px;
  min-height: 24px;
  padding: 0 5px;
  border-color: transparent;
  background: none;
  text-align: right;
}

.changed :deep(input) {
  color: var(--accent);
  font-weight: 600;
}

td :deep(.refusal) {
  position: absolute;
  z-index: 2;
  right: 0;
  width: 150px;
  padding: 4px 6px;
  border: 1px solid var(--danger);
  border-radius: 4px;
  background: var(--surface-raised);
}

summary {
  margin: 12px 0 6px;
  color: var(--text-muted);
  cursor: pointer;
}
</style>
