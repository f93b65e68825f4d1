// @oledkit/core/testing: shared suites, as lists of checks for any test runner.
export type { Check } from '../testing/check.js';
export { chipConformance } from '../testing/chip-conformance.js';
export { transportContract } from '../testing/transport-contract.js';
export type { TransportHarness, TransportRig } from '../testing/transport-harness.js';
