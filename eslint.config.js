import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = ['engine', 'nodes', 'patches', 'editor'];

/** What a page has and Node lacks. */
const BROWSER_ONLY = Object.keys(globals.browser).filter((name) => !(name in globals.node));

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
    ignores: ['patches/export/wam/module.ts'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document'] },
  },
  {
    files: ['engine/**', 'nodes/**'],
    ignores: ['engine/web/**'],
    rules: { 'no-restricted-globals': ['error', ...BROWSER_ONLY] },
  },
);
