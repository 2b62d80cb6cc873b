<script setup lang="ts">
import { watchEffect } from 'vue';
import { hasUnsavedWork, patchTitle } from '../files/opening.ts';
import { history, patch } from '../state/document.ts';
import CommitField from '../ui/controls/CommitField.vue';
import { readOptionalText } from '../ui/controls/text-parsers.ts';

function rename(name: string | undefined): void {
  history.edit('Rename patch', (draft) => (draft.name = name));
}

watchEffect(() => (document.title = `${hasUnsavedWork.value ? '• ' : ''}${patchTitle.value} – Sideband`));
</script>

<template>
  <div class="patch-name">
    <CommitField
      aria-label="Patch name"
      placeholder="Untitled"
      :text="patch.name ?? ''"
      :read="readOptionalText"
      @commit="rename"
    />
    <span v-if="hasUnsavedWork" class="unsaved" role="img" aria-label="Unsaved changes" title="Unsaved changes" />
  </div>
</template>

<style scoped>
.patch-name {
  position: relative;
  display: flex;
  max-width: 260px;
  align-items: center;
  min-width: 0;
}

.patch-name :deep(input) {
  width: auto;
  padding-right: 16px;
  field-sizing: content;
  text-overflow: ellipsis;
}

.patch-name :deep(input:not(:hover, :focus)) {
  border-color: transparent;
  background: none;
}

.unsaved {
  position: absolute;
  right: 6px;
  width: 6px;
  height: 6px;
  border-radius: 50%;
  background: var(--warning);
}
</style>
