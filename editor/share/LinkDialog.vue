<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import { siteAddress } from '../../patches/files/link-text.ts';
import { LongLinkError, writeLink } from '../../patches/files/link.ts';
import { writePatch } from '../../patches/files/write.ts';
import { download, fileNameFor } from '../files/download.ts';
import { patch } from '../state/document.ts';
import { shownView } from '../state/shown-view.ts';
import CommitField from '../ui/controls/CommitField.vue';
import { type Reading } from '../ui/controls/quantity.ts';
import { preference } from '../ui/preferences.ts';
import DialogForm from './DialogForm.vue';

/** Beyond this, some chat and mail programs cut a link. */
const SAFE_LENGTH = 4000;

/** Only these can be reached from no other computer. */
const OWN_COMPUTER = /^https?:\/\/(127(\.\d+){3}|0\.0\.0\.0|\[::1\]|([\w-]+\.)*localhost)[:/]/;
/** A file's path would be of no use to anyone else, and might tell them too much. */
const THIS_SITE = siteAddress(location.href.split(/[?#]/)[0]) ?? '';

/** Empty for this site. */
const chosenSite = preference<string>(
  'link-site',
  '',
  (stored) => typeof stored === 'string' && Boolean(siteAddress(stored)),
);
const site = computed(() => chosenSite.value || THIS_SITE);
const onPanel = shallowRef(shownView.value === 'panel');
const made = computed<string | LongLinkError>(() => {
  try {
    return writeLink(patch.value, site.value, onPanel.value ? 'panel' : 'patch');
  } catch (error) {
    if (error instanceof LongLinkError) return error;
    throw error;
  }
});
const link = computed(() => (typeof made.value === 'string' ? made.value : ''));
const saveFile = (): void =>
  download(fileNameFor(patch.value.name, 'json'), writePatch(patch.value), 'application/json');
const copied = shallowRef<string>();
const trouble = shallowRef<string>();
const field = useTemplateRef('field');

function readSite(text: string): Reading<string> {
  if (text.trim() === '') return { value: '' };
  const address = siteAddress(text.includes('://') ? text : `https://${text.trim()}`);
  if (address && !/\s/.test(text.trim())) return { value: address };
  return { refusal: 'Type an address such as https://example.org/sideband/' };
}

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
  <DialogForm v-if="typeof made !== 'string'" title="Share a link" @submit="saveFile">
    <p>{{ made.message }}</p>
    <template #actions><button class="ui-button primary" autofocus>Download the file</button></template>
  </DialogForm>
  <DialogForm v-else title="Share a link" :trouble @submit="copy">
    <p>The link holds the whole patch as it is now. Nothing is uploaded.</p>
    <input ref="field" class="ui-field" aria-label="Link" readonly :value="link" @focus="field?.select()" />
    <label
      >Opens at<CommitField
        :text="chosenSite"
        :placeholder="THIS_SITE || 'https://…'"
        inputmode="url"
        :read="readSite"
        @commit="chosenSite = $event"
    /></label>
    <label class="tick"><input v-model="onPanel" type="checkbox" />Open on the Panel view</label>
    <p v-if="link.length > SAFE_LENGTH" class="ui-hint">Some programs cut a link this long. The file is safer.</p>
    <p v-if="!site || OWN_COMPUTER.test(site)" class="ui-hint">
      A click on this link will not work on another computer. Type the address of a public Sideband above, and it is
      remembered. Or send one file, from Share › Export for the web.
    </p>
    <template #actions>
      <span class="ui-hint" role="status">
        {{ copied === link ? 'Copied' : `${link.length.toLocaleString('en')} characters` }}
      </span>
      <button v-if="link.length > SAFE_LENGTH" type="button" class="ui-button" @click="saveFile">
        Download the file
      </button>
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
