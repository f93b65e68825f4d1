import type { Diagnostic, Picture } from '@oledkit/core';
import { groupDiagnostics, printable } from '@oledkit/core/text';
import { headingOf, type DiagnosticFlags } from '../report/diagnostics.js';
import { counted, wrapped } from '../terminal/prose.js';
import type { Terminal } from '../terminal/terminal.js';
import type { Presenter, Shown } from './view.js';

const [ENTER_SCREEN, LEAVE_SCREEN] = ['\x1b[?1049h', '\x1b[?1049l'];
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];
const KEPT_OUTPUT_LINES = 100;
const LONGEST_OUTPUT_LINE = 500;
/** The picture is shrunk to leave these rows for text, and no more. */
const LEAST_TEXT_ROWS = 6;
const LEAST_OUTPUT_ROWS = 3;
/** Keys that are typed and other programs' errors spoil the screen until all of it is drawn again. */
const REDRAW_MS = 1000;

/** Fills a terminal's alternate screen, and sends only the lines that changed. */
export class FullScreen implements Presenter {
  readonly #output: string[] = [];
  #fitted?: { picture: Picture; size: string; lines: string[] };
  #screen?: { size: string; lines: readonly string[]; wholeAt: number };

  constructor(
    private readonly terminal: Terminal,
    private readonly flags: DiagnosticFlags,
  ) {}

  addOutput(line: string): void {
    if (this.#output.push(line.slice(0, LONGEST_OUTPUT_LINE)) > KEPT_OUTPUT_LINES)
      this.#output.shift();
  }

  async show({ picture, diagnostics, status, progress = '' }: Shown): Promise<void> {
    const { terminal } = this;
    // The last row is the cursor's.
    const rows = terminal.rows - 1;
    // In the last column, erasing the rest of a line would take a character with it.
    const width = terminal.columns - 1;
    const size = `${width}x${rows}`;
    if (picture && (this.#fitted?.picture !== picture || this.#fitted.size !== size))
      this.#fitted = {
        picture,
        size,
        lines: await terminal.fitted(picture, width, rows - LEAST_TEXT_ROWS),
      };
    const top = [
      ...(picture && this.#fitted ? this.#fitted.lines : []),
      ...wrapped(`${status} ${progress}`.trim(), width),
    ];
    const free = rows - top.length;
    const keptRows = Math.min(this.#output.length, LEAST_OUTPUT_ROWS, Math.floor(free / 3));
    const causes = diagnostics ? this.#causeLines(diagnostics, free - keptRows) : [];
    const output = this.#output
      .slice(Math.max(0, this.#output.length - (free - causes.length)))
      .map((line) => `${terminal.styled('dim', '│')} ${line.slice(0, width - 2)}`);
    this.#paint([...top, ...causes, ...output].slice(0, rows), size);
  }

  /** The board's last words, which may say why it stopped, stay on the ordinary screen. */
  close(): void {
    if (this.#screen) this.terminal.write(LEAVE_SCREEN);
    this.#screen = undefined;
    for (const line of this.#output.splice(0)) this.terminal.print(line);
  }

  /** As many causes as fit, the one that spoils the picture first. */
  #causeLines(diagnostics: readonly Diagnostic[], rows: number): string[] {
    const { terminal, flags } = this;
    if (rows <= 0) return [];
    if (diagnostics.length === 0) return [terminal.styled('green', 'No diagnostics.')];
    const { causes, following } = groupDiagnostics(diagnostics);
    const listed = [
      ...causes.flatMap((group) => group.diagnostics),
      ...(flags.all ? following : []),
    ];
    const lines: string[] = [];
    for (const [index, diagnostic] of listed.entries()) {
      const message = wrapped(printable(diagnostic.message), terminal.columns - 3);
      const own = [headingOf(diagnostic, terminal, flags), ...message.map((line) => `  ${line}`)];
      const isLast = index === listed.length - 1;
      if (index > 0 && lines.length + own.length > rows - (isLast ? 0 : 1)) {
        const more = `${counted(listed.length - index, 'more diagnostic')}: Ctrl-C lists them all.`;
        lines.push(terminal.styled('dim', more));
        break;
      }
      lines.push(...own);
    }
    return lines.slice(0, rows);
  }

  #paint(lines: readonly string[], size: string): void {
    const [last, now] = [this.#screen, performance.now()];
    const isWhole = last?.size !== size || now - last.wholeAt >= REDRAW_MS;
    const changed = lines.flatMap((line, row) =>
      isWhole || line !== last.lines[row] ? `\x1b[${row + 1}H${line}\x1b[K` : [],
    );
    this.#screen = { size, lines, wholeAt: isWhole ? now : last.wholeAt };
    if (!isWhole && changed.length === 0 && lines.length === last.lines.length) return;
    const start = last ? '' : ENTER_SCREEN;
    this.terminal.write(
      `${start}${WRAP_OFF}${changed.join('')}\x1b[${lines.length + 1}H\x1b[J${WRAP_ON}`,
    );
  }
}
