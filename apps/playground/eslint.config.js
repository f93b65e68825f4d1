import { defineConfig } from 'eslint/config';
import globals from 'globals';
import workspace from '../../eslint.config.js';

const scriptScope = 'display chip image wait createSurface dither fitImage measureText testCard';
const withTsx = (pattern) => pattern.replace(/\/src\/\*\*\/\*\.ts$/, '/src/**/*.{ts,tsx}');

export default defineConfig(
  workspace.map((config) => ({
    ...config,
    basePath: '../..',
    ...(config.files && {
      files: config.files.map((each) => (each.replace ? withTsx(each) : each)),
    }),
  })),
  {
    files: ['src/examples/*.js'],
    languageOptions: {
      globals: Object.fromEntries(scriptScope.split(' ').map((name) => [name, 'readonly'])),
    },
  },
  { files: ['scripts/*.js', 'test/browser/*.js'], languageOptions: { globals: globals.browser } },
);
