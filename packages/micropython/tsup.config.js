import { embedText } from '../../scripts/embed-text.js';
import { library } from '../../tsup.base.js';

// The shims give the CommonJS build an import.meta.url, from which it finds the interpreter.
export default library({ shims: true, esbuildPlugins: [embedText.esbuild] });
