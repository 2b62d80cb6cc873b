export const PLUGIN_FORMATS = ['clap', 'vst3', 'lv2'] as const;
export type PluginFormat = (typeof PLUGIN_FORMATS)[number];
export type System = 'Linux' | 'macOS' | 'Windows';

/** Where hosts look for plug-ins. */
export const PLUGIN_FOLDERS: Record<System, Record<PluginFormat, string>> = {
  Linux: { clap: '~/.clap', vst3: '~/.vst3', lv2: '~/.lv2' },
  macOS: {
    clap: '~/Library/Audio/Plug-Ins/CLAP',
    vst3: '~/Library/Audio/Plug-Ins/VST3',
    lv2: '~/Library/Audio/Plug-Ins/LV2',
  },
  Windows: { clap: '%COMMONPROGRAMFILES%\\CLAP', vst3: '%COMMONPROGRAMFILES%\\VST3', lv2: '%APPDATA%\\LV2' },
};
