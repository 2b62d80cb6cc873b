import { computed, shallowRef, watch } from 'vue';
import { renameKey } from '../../patches/edit/naming.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { applyPreset, capturePreset, standsAt } from '../../patches/panel/presets.ts';
import { history, openings, patch } from '../state/document.ts';

const lastMatched = shallowRef<string>();

const matching = computed<string[]>(() =>
  [...patch.value.presets].flatMap(([name, preset]) => (standsAt(patch.value, preset) ? name : [])),
);

/** The preset that the controls stand at, or else the one that they were moved from. */
export const currentPreset = computed<string | undefined>(() => {
  const last = lastMatched.value;
  const holds =
    last !== undefined && (matching.value.length > 0 ? matching.value.includes(last) : patch.value.presets.has(last));
  return holds ? last : matching.value[0];
});
export const isPresetAltered = computed<boolean>(() => matching.value.length === 0);

watch(openings, () => (lastMatched.value = matching.value[0]), { flush: 'sync' });
watch(currentPreset, (name) => (lastMatched.value = name), { immediate: true });

export function choosePreset(name: string): void {
  const preset = patch.value.presets.get(name);
  if (preset && !standsAt(patch.value, preset)) history.commit(`Choose ${name}`, applyPreset(patch.value, preset));
  lastMatched.value = name;
}

function commitPresets(label: string, presets: Patch['presets'], current?: string): void {
  history.commit(label, { ...patch.value, presets });
  lastMatched.value = current;
}

export function savePreset(name: string): void {
  commitPresets('Save preset', new Map(patch.value.presets).set(name, capturePreset(patch.value)), name);
}

export function renamePreset(from: string, to: string): void {
  commitPresets('Rename preset', renameKey(patch.value.presets, from, to), to);
}

export function deletePreset(name: string): void {
  commitPresets('Delete preset', new Map([...patch.value.presets].filter(([each]) => each !== name)));
}
