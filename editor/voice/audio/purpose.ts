import { shallowRef } from 'vue';

/** Present while the dialog is open: the recording is for a new patch, or to blend with the open one's. */
export const purpose = shallowRef<'patch' | 'blend'>();
