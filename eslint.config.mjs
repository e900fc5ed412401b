import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer imports only from those before it. */
const LAYERS = ['syntax', 'library', 'program', 'flow', 'contracts', 'engine', 'rules', 'rewrites', 'explain', 'workspace', 'lsp', 'cli'];
const FIRST_IMPURE_LAYER = LAYERS.indexOf('workspace');

function layerRules(layer, index) {
  const patterns = [];
  const later = LAYERS.slice(index + 1);
  if (later.length > 0) patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})/`, message: 'Imports point to earlier layers only.' });
  if (layer !== 'syntax') patterns.push({ regex: 'tree-sitter', message: 'Only syntax/ sees tree-sitter.' });
  const pure = index < FIRST_IMPURE_LAYER;
  if (pure) patterns.push({ regex: '^(?!\\.|web-tree-sitter$)', message: 'The core uses no Node API and no protocol types.' });
  return {
    files: [`server/src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(pure ? ['process', 'Buffer', 'require', '__dirname'] : [])],
    },
  };
}

export default typescript.config(
  { ignores: ['dist', '**/node_modules', '.vscode-test', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['server/src/**/*.ts', 'client/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
    },
  },
  ...LAYERS.map(layerRules),
  {
    files: ['server/src/{rules,explain}/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ regex: 'syntax/parents$', message: 'Ask the use table.' }] }],
    },
  },
  { files: ['server/src/**/*.ts'], ignores: ['server/src/syntax/**'], rules: { complexity: ['error', 25] } },
);
