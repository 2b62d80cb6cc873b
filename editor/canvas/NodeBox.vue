<script setup lang="ts">
import { ArrowRightFromLine, ArrowRightToLine, Layers, ToggleLeft } from '@lucide/vue';
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { setOption } from '../state/edits.ts';
import { selection, selectNodes } from '../state/selection.ts';
import { activate, rename } from './actions.ts';
import InlineText from './InlineText.vue';
import { currentNode, focusRequest, typing } from './interaction.ts';
import NodeBody from './NodeBody.vue';
import { type Badge } from './problem-badges.ts';
import { colourOf, rectangles, type SceneNode } from './scene.ts';
import { reveal } from './viewport.ts';

const PORT_ICONS = new Map([
  ['inlet', ArrowRightFromLine],
  ['outlet', ArrowRightToLine],
  ['option', ToggleLeft],
]);

const props = defineProps<{
  item: SceneNode;
  isSelected: boolean;
  isCurrent: boolean;
  /** Too small or too far out of sight to need more than its outline and title. */
  isDistant: boolean;
  badge?: Badge;
}>();

const root = useTemplateRef('root');
const isComment = computed(() => props.item.node.type === 'comment');
const isNaming = computed(() => typing.value?.id === props.item.id && typing.value.field === 'title');
const state = computed(() => (props.item.node.mute ? 'muted' : props.item.node.bypass ? 'bypassed' : undefined));
const hint = computed(() => {
  const { type, id } = props.item;
  return type ? `${type.title} “${id}”. ${type.summary}` : `“${id}” is of an unknown type. It keeps its cables.`;
});
const icon = computed(() => {
  const { type } = props.item;
  return type && (type.kind === 'primitive' ? PORT_ICONS.get(type.type) : Layers);
});
const wantsFocus = computed(() => focusRequest.value === props.item.id);

function stopTyping(byKey: boolean): void {
  typing.value = undefined;
  if (byKey) root.value?.focus({ preventScroll: true });
}

function enterTitle(text: string): void {
  if (isComment.value) setOption(props.item.id, 'text', text);
  else rename(props.item, text);
}

function takeFocus({ target }: FocusEvent): void {
  const { id } = props.item;
  currentNode.value = id;
  if (!(target instanceof Element) || !target.matches(':focus-visible')) return;
  if (!props.isSelected && !selection.value.cable) selectNodes([id]);
  if (!target.matches('input, textarea, select')) reveal(rectangles.value.get(id));
}

watchPostEffect(() => {
  if (!wantsFocus.value || !root.value) return;
  focusRequest.value = undefined;
  if (!typing.value) root.value.focus({ preventScroll: true });
});

// Tab reaches only the current node's knobs, so that it takes few presses to get past a large patch.
watchPostEffect(() => {
  void [props.item, props.isDistant];
  const tabIndex = props.isCurrent ? 0 : -1;
  for (const knob of root.value?.querySelectorAll<HTMLElement>('[role=slider]') ?? []) knob.tabIndex = tabIndex;
});
</script>

<template>
  <div
    ref="root"
    class="node"
    :class="[badge?.severity, state, { selected: isSelected, comment: isComment, unknown: !item.type }]"
    role="group"
    aria-roledescription="node"
    :aria-label="[item.shape.title || 'Comment', state, isSelected && 'selected'].filter(Boolean).join(', ')"
    :tabindex="isCurrent ? 0 : -1"
    :data-node="item.id"
    :style="{ width: `${item.shape.width}px`, height: `${item.shape.height}px`, '--family': colourOf(item.type) }"
    @focusin="takeFocus"
    @dblclick.stop="activate(item)"
  >
    <div class="heading" :title="isComment ? undefined : hint">
      <span class="title">{{ item.shape.title || (isComment ? 'Double-click to write a comment' : '') }}</span>
      <component :is="icon" v-if="icon" :size="11" aria-hidden="true" />
      <InlineText
        v-if="isNaming"
        :text="item.shape.title"
        :label="isComment ? 'Comment' : 'Name'"
        :has-lines="isComment"
        @enter="enterTitle"
        @close="stopTyping"
      />
    </div>
    <NodeBody v-if="!isDistant" :item :is-current="isCurrent" @close="stopTyping" />
    <span v-if="state" class="state">{{ state }}</span>
    <p v-if="badge" class="badge">{{ badge.message }}</p>
  </div>
</template>

<style scoped>
.node {
  --edge: color-mix(in srgb, var(--border) 75%, var(--cable));
  --knob-font-size: 11px;
  position: relative;
  border-radius: var(--radius);
  outline: 0;
  background: var(--surface-raised);
  box-shadow: 0 0 0 1px var(--edge);
  font-size: 11px;
  cursor: grab;
}

.node:hover {
  --edge: var(--cable);
}

.node.selected {
  box-shadow: 0 0 0 1.5px var(--accent);
}

.node.error {
  --edge: var(--danger);
}

.node.warning {
  --edge: var(--warning);
}

.node:focus-visible {
  outline: 2px solid color-mix(in srgb, var(--accent) 55%, transparent);
  outline-offset: 3px;
}

.node.unknown {
  background: repeating-linear-gradient(135deg, var(--surface-raised) 0 6px, var(--surface) 6px 12px);
}

.heading {
  position: relative;
  display: flex;
  align-items: center;
  gap: 4px;
  height: 22px;
  padding: 0 8px 0 9px;
  border-radius: var(--radius) var(--radius) 0 0;
  background: color-mix(in srgb, var(--family) 11%, transparent);
  color: color-mix(in srgb, var(--family) 82%, var(--text));
  font-size: 11.5px;
  font-weight: 600;
}

.title {
  flex: 1;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.node:is(.muted, .bypassed):not(:focus-visible) {
  outline: 1px dashed var(--warning);
  outline-offset: 2px;
}

.muted .title,
.bypassed .title {
  color: var(--text-muted);
  text-decoration: line-through;
}

.state {
  position: absolute;
  bottom: calc(100% + 3px);
  left: 2px;
  color: var(--warning);
  font-size: 10px;
}

.badge {
  position: absolute;
  top: calc(100% + 6px);
  left: 0;
}

.node.comment {
  --edge: transparent;
  background: none;
}

.comment .heading {
  display: block;
  min-height: 100%;
  height: auto;
  padding: 4px 8px;
  background: none;
  color: var(--text-muted);
  font-size: 12.5px;
  font-weight: 400;
  line-height: 18px;
}

.comment .title {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
