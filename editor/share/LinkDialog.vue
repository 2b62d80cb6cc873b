<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import { writeLink } from '../../patches/files/link.ts';
import { patch } from '../state/document.ts';
import { shownView } from '../state/shown-view.ts';
import DialogForm from './DialogForm.vue';

/** Beyond this, some chat and mail programs cut a link. */
const SAFE_LENGTH = 4000;

const onPanel = shallowRef(shownView.value === 'panel');
const link = computed(() => writeLink(patch.value, location.href.split(/[?#]/)[0], onPanel.value ? 'panel' : 'patch'));
const copied = shallowRef<string>();
const trouble = shallowRef<string>();
const field = useTemplateRef('field');
const isLocal = ['localhost', '127.0.0.1'].includes(location.hostname);

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(link.value);
    copied.value = link.value;
  } catch {
    field.value?.select();
    trouble.value = 'The browser keeps the clipboard from this page. The link is selected: copy it by hand.';
  }
}
</script>

<template>
  <DialogForm title="Share a link" :trouble @submit="copy">
    <p>The link holds the whole patch as it is now. Nothing is uploaded.</p>
    <input ref="field" class="ui-field" aria-label="Link" readonly :value="link" @focus="field?.select()" />
    <label class="tick"><input v-model="onPanel" type="checkbox" />Open on the Panel view</label>
    <p v-if="link.length > SAFE_LENGTH" class="ui-hint">Some programs cut a link this long. The file is safer.</p>
    <p v-if="isLocal" class="ui-hint">
      This address is your own computer. Others can paste the link into their Sideband.
    </p>
    <template #actions>
      <span class="ui-hint" role="status">
        {{ copied === link ? 'Copied' : `${link.length.toLocaleString('en')} characters` }}
      </span>
      <button class="ui-button primary" autofocus>Copy link</button>
    </template>
  </DialogForm>
</template>

<style scoped>
/* The typeface would draw the x of 1x1 as a multiplication sign. */
.ui-field {
  font-variant-ligatures: none;
}
</style>
