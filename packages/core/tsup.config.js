import { library } from '../../tsup.base.js';

export default library({
  entry: {
    index: 'src/index.ts',
    bus: 'src/entry-points/bus.ts',
    profile: 'src/entry-points/profile.ts',
    testing: 'src/entry-points/testing.ts',
    text: 'src/entry-points/text.ts',
    wiring: 'src/entry-points/wiring.ts',
  },
  // One copy of each module, however many entry points a program loads.
  splitting: true,
});
