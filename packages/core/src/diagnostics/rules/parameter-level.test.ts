import { DRAWING, GATED, itReports, LOW_PARAMETERS } from '#test/mistakes.js';

itReports(LOW_PARAMETERS, () => [
  [
    'a parameter is sent as data',
    '… C 81; D 00',
    'error parameter-level',
    'with D/C# low, like the opcode',
  ],
  [
    'every parameter is sent as data',
    '… C 81; D 00; C 82; D 00; C 81; D 00',
    'error parameter-level',
    'the next opcode is taken in its place',
  ],
]);

itReports(DRAWING, () => [
  [
    'a window’s parameters are sent as data',
    '… C 15; D 00 5F; C 75; D 00 3F',
    'error parameter-level',
    'none of its 2 parameters',
  ],
]);

itReports(GATED, () => [
  [
    'parameters are sent as commands',
    '… C C1 88 32 88',
    'error parameter-level',
    'raise it after the opcode, and send 3 bytes',
  ],
  ['a parameter is left out', '… C C1; D 88 32; C A6', 'error incomplete-sequence', 'Send all 3'],
  [
    'D/C# falls after the first parameter',
    '… C 15; D 20; C 5F',
    'error parameter-level',
    '1 of its 2 parameters',
  ],
]);
