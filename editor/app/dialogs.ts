// Dialogs that most visits never open, fetched when one is.
import { type Component, shallowRef } from 'vue';
import { finishTyping } from '../files/saving.ts';
import { reportFailure } from '../ui/failures.ts';

const DIALOGS = {
  patches: () => import('../files/PatchesDialog.vue'),
  link: () => import('../share/LinkDialog.vue'),
  render: () => import('../share/RenderDialog.vue'),
  plugin: () => import('../share/PluginDialog.vue'),
  export: () => import('../share/ExportDialog.vue'),
};

export const shownDialog = shallowRef<Component>();

export async function showDialog(name: keyof typeof DIALOGS): Promise<void> {
  finishTyping();
  try {
    shownDialog.value = (await DIALOGS[name]()).default;
  } catch {
    reportFailure('That part of Sideband could not be loaded', 'Check the connection, and reload the page.');
  }
}
