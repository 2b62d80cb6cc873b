import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = ['engine', 'nodes', 'patches', 'editor'];

/** A layer may import only from itself and from the layers before it. */
const importDirection = LAYERS.map((layer, index) => ({
  files: [`${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [...LAYERS.slice(index + 1), 'test', 'scripts'].map((later) => ({
          regex: `^(\\.\\./)+${later}/`,
          message: 'Imports go one way: editor -> patches -> nodes -> engine.',
        })),
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'vue/no-v-html': 'error' } },
  {
    files: [...LAYERS.map((layer) => `${layer}/**`), 'index.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['engine/**', 'nodes/**', 'patches/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document'] },
  },
  importDirection,
);
