<script setup lang="ts">
import ModalDialog from '../ui/ModalDialog.vue';
import { decide, patchTitle } from './opening.ts';
</script>

<template>
  <ModalDialog v-if="decide" title="Save your changes?" @close="decide?.('cancel')">
    <p>“{{ patchTitle }}” has changes that this browser could not keep, and that are not in a file yet.</p>
    <div class="answers">
      <button type="button" class="ui-button discard" @click="decide('discard')">Discard</button>
      <button type="button" class="ui-button" @click="decide('cancel')">Cancel</button>
      <button type="button" class="ui-button primary" autofocus @click="decide('save')">Save</button>
    </div>
  </ModalDialog>
</template>

<style scoped>
p {
  max-width: 420px;
  margin: 0;
  padding: 16px 20px;
  overflow-wrap: anywhere;
}

.answers {
  display: flex;
  gap: 8px;
  padding: 0 20px 18px;
}

.discard {
  margin-right: auto;
  color: var(--danger);
}
</style>
