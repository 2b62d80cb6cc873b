// The order of the folders. Each may import only from those before it, and folders in one inner list are peers,
// which do not import each other.
const ORDER = {
  engine: ['signal', 'program', 'compile', 'midi', ['wasm', 'c'], 'player', 'web', 'media', 'analysis', 'speech'],
  nodes: [
    'definition',
    ['sounds', 'sources', 'time'],
    'control',
    ['analysis', 'bundles', 'effects', 'filters', 'formants', 'io', 'math', 'performance', 'shapers', 'structure'],
  ],
  patches: ['format', 'catalog', 'files', 'panel', 'build', 'edit', 'library', 'song', 'voice', 'export', 'cli'],
  editor: [
    'ui',
    'state',
    'sound',
    'files',
    'keyboard',
    'scopes',
    ['library', 'palette', 'panel', 'share'],
    ['canvas', 'inspector', 'voice'],
    'app',
  ],
  // A folder's own files come after its subfolders.
  'editor/ui': ['controls'],
  'editor/files': ['storage'],
  'editor/voice': ['audio', ['input', 'tracks']],
};

const layers = Object.keys(ORDER).filter((path) => !path.includes('/'));
const anyOf = (names) => `(${names.join('|')})`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

function layerRule(layer) {
  const later = [...layers.slice(layers.indexOf(layer) + 1), 'test', 'scripts'];
  return forbid(`${layer}-in-order`, { path: `^${layer}/` }, { path: `^(${anyOf(later)}/|index\\.ts)` });
}

function folderRules(layer) {
  const folders = ORDER[layer].flatMap((peers, place) =>
    [peers].flat().map((folder) => {
      const allowed = [...ORDER[layer].slice(0, place).flat(), folder];
      return forbid(
        `${layer}/${folder}-in-order`,
        { path: `^${layer}/${folder}/` },
        { path: `^${layer}/`, pathNot: `^${layer}/${anyOf(allowed)}/` },
      );
    }),
  );
  const unlisted = { path: `^${layer}/[^/]+/`, pathNot: `^${layer}/${anyOf(ORDER[layer].flat())}/` };
  return [forbid(`${layer}-folder-has-a-place`, unlisted, {}), ...folders];
}

export default {
  forbidden: [
    ...layers.map(layerRule),
    ...Object.keys(ORDER).flatMap(folderRules),
    forbid('no-ring-of-files', {}, { circular: true }),
    forbid('every-import-is-seen', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
