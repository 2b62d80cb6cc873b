import { watchSyncEffect } from 'vue';
import { preferenceAmong } from './preferences.ts';

const systemTheme = matchMedia('(prefers-color-scheme: light)').matches ? 'light' : 'dark';
export const theme = preferenceAmong('theme', ['dark', 'light'], systemTheme);

export function toggleTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark';
}

watchSyncEffect(() => (document.documentElement.dataset.theme = theme.value));
