// Every command's usage. A command's code is loaded only when it runs.
import type { Command } from 'commander';
import { withCatalog, type ChipFlags } from './chips/load.js';
import type { ChipsFlags } from './commands/chips.js';
import type { DecodeFlags } from './commands/decode.js';
import type { DemoFlags } from './commands/demo.js';
import type { ShowFlags } from './commands/show.js';
import type { ExitCode } from './exit-code.js';
import { addCaptureFlags, type CaptureFlags } from './options/capture.js';
import { addContentFlags } from './options/content.js';
import { addDisplayFlags } from './options/display.js';
import { addPictureFlag } from './options/results.js';
import { addRunFlags, type RunFlags } from './options/run.js';
import { integerIn, numberIn, parseTime } from './options/values.js';
import { addWatchFlags, type WatchFlags } from './options/watch.js';
import type { Session } from './session.js';

/** Runs the command that was asked for, once the arguments have been parsed. */
export type Job = (session: Session) => Promise<ExitCode>;
type Choose = <Flags extends ChipFlags>(
  flags: Flags,
  run: (flags: Flags, session: Session) => Promise<ExitCode>,
) => void;

/** Adds every command. The one that the arguments name passes its job to `onJob`. */
export function addCommands(program: Command, onJob: (job: Job) => void): void {
  const choose: Choose = (flags, run) =>
    onJob(async (session) => run(await withCatalog(flags, session), session));
  for (const add of [addDemo, addShow, addReplay, addDecode, addWatch, addRun, addChips])
    add(program, choose);
}

function addDemo(program: Command, choose: Choose): void {
  const command = program
    .command('demo')
    .description('draw a scene through the driver')
    .optionsGroup('Scene:')
    .option('--test-card', 'draw a card that shows offset, rotation and colour order instead')
    .option('--duration <time>', 'animate it for this long, such as 5s', parseTime)
    .option('--loop', 'animate it until Ctrl-C')
    .option('--fps <rate>', 'frames a second (default: 25)', numberIn(0.01, 1000))
    .action((flags: DemoFlags) =>
      choose(flags, async (flags, session) =>
        (await import('./commands/demo.js')).demo(flags, session),
      ),
    );
  addDisplayFlags(command);
  addExamples(command, [
    'demo --chip ssd1333 --png demo.png --scale 4',
    'demo --duration 2s --gif demo.gif',
    'demo --test-card --spi /dev/spidev0.0 --dc GPIO24 --reset GPIO25',
    'demo --chip ssd1303 --ftdi --loop',
  ]);
}

function addShow(program: Command, choose: Choose): void {
  const command = program
    .command('show')
    .description('send images, animations or text to a display')
    .argument('[image...]', 'PNG, JPEG, WebP or GIF, of any size; - for a pipe')
    .optionsGroup('Playing:')
    .option(
      '--fps <rate>',
      "frames a second (default: an animation's own; no pause between stills)",
      numberIn(0.001, 1000),
    )
    .option('--repeat <times>', 'play them all this many times', integerIn(1, 1_000_000))
    .option('--loop', 'play them until Ctrl-C')
    .action((paths: string[], flags: ShowFlags) =>
      choose(flags, async (flags, session) =>
        (await import('./commands/show.js')).show(paths, flags, session),
      ),
    );
  addContentFlags(command);
  addDisplayFlags(command);
  addExamples(command, [
    'show photo.jpg --fit cover --png preview.png',
    'show --text "21.5°C" --color orange',
    'show frames/*.png --fps 30 --record frames.buslog',
    'show cat.gif --loop --chip ssd1357 --i2c /dev/i2c-1',
  ]);
}

function addReplay(program: Command, choose: Choose): void {
  const command = program
    .command('replay')
    .description('get the picture and the diagnostics of a bus log or a capture')
    .action((path: string, flags: CaptureFlags) =>
      choose(flags, async (flags, session) =>
        (await import('./commands/replay.js')).replay(path, flags, session),
      ),
    );
  addCaptureFlags(command);
  addPictureFlag(command);
  addExamples(command, [
    'replay capture.sr --png screen.png --scale 4',
    'replay export.csv --chip ssd1331 --pins clk=0,mosi=1,dc=2,cs=3',
    'replay garbled.sr --repair --png meant.png',
    'replay late.vcd --chip ssd1357 --assume-setup --gif screen.gif',
    'replay boot.buslog --at 250ms --expect splash.png --strict',
  ]);
}

function addDecode(program: Command, choose: Choose): void {
  const command = program
    .command('decode')
    .description('list the traffic as named commands, or convert it')
    .action((path: string, flags: DecodeFlags) =>
      choose(flags, async (flags, session) =>
        (await import('./commands/decode.js')).decode(path, flags, session),
      ),
    );
  addCaptureFlags(command);
  command.option('--out <file>', 'convert to a .buslog or a .vcd instead of listing');
  addExamples(command, [
    'decode capture.sr | less',
    'decode capture.sr --out capture.buslog',
    'decode boot.buslog --out boot.vcd',
  ]);
}

function addWatch(program: Command, choose: Choose): void {
  const command = program
    .command('watch')
    .description('show the display as a bus log arrives, from any board')
    .action((path: string, flags: WatchFlags) =>
      choose(flags, async (flags, session) =>
        (await import('./commands/watch.js')).watch(path, flags, session),
      ),
    );
  addWatchFlags(command);
  addExamples(command, [
    'watch /dev/ttyUSB0 --baud 921600',
    'watch serial.log --png screen.png --scale 4',
    'watch - --record session.buslog --gif session.gif',
  ]);
}

function addRun(program: Command, choose: Choose): void {
  const command = program
    .command('run')
    .description('run a program for an Uno, MicroPython or a Raspberry Pi, without the board')
    .action((operands: string[], flags: RunFlags) =>
      choose(flags, async (flags, session) => {
        const words = { operands, areAfterDashes: program.args.includes('--') };
        return (await import('./commands/run.js')).run(words, flags, session);
      }),
    );
  addRunFlags(command);
  addExamples(command, [
    'run sketch.hex --png screen.png --scale 4',
    'run sketch.hex --chip ssd1331 --pins dc=8,cs=10,res=9 --time 10s --gif screen.gif',
    'run menu.hex --input D2=low@1s --input D2=open@1.1s --expect second.png --strict',
    'run main.py --live',
    'run --png screen.png -- python3 app.py',
  ]);
}

function addChips(program: Command, choose: Choose): void {
  const command = program
    .command('chips')
    .description('list the chips, their panels and their buses')
    .argument('[chip]', 'list only this one, with its commands')
    .option('--chip <name>', 'the same; it may be the file or package of a profile')
    .option('--panel <name>', 'list only the chips that have this panel, or suit this .json file')
    .option('--json', 'print one JSON object instead of text')
    .action((name: string | undefined, flags: ChipsFlags) =>
      choose({ ...flags, chip: name ?? flags.chip }, async (flags, session) =>
        (await import('./commands/chips.js')).chips(flags, session),
      ),
    );
  addExamples(command, ['chips', 'chips ssd1357']);
}

/** Adds examples to the end of a command's help. */
export function addExamples(command: Command, examples: readonly string[]): void {
  const lines = examples.map((example) => `\n  oledkit ${example}`);
  command.addHelpText('after', `\nExamples:${lines.join('')}`);
}
