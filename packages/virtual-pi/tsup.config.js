import { embedText } from '../../scripts/embed-text.js';
import { library } from '../../tsup.base.js';

// The shims give the CommonJS build an import.meta.url, from which the launcher finds koffi.
export default library({ platform: 'node', shims: true, esbuildPlugins: [embedText.esbuild] });
