// @oledkit/core/text: how oledkit's packages word numbers, users' text and diagnostics.
export {
  formatCurrent,
  formatDuration,
  formatFrequency,
  hex,
  printable,
  quote,
} from '../common/format.js';
export { groupDiagnostics, type DiagnosticGroups } from '../diagnostics/groups.js';
