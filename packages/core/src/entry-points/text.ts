// @oledkit/core/text: how oledkit's packages word numbers and users' text in their messages.
export { formatDuration, formatFrequency, hex, printable, quote } from '../common/format.js';
