import type { Diagnostic, Picture } from '@oledkit/core';
import { printDiagnostic, type DiagnosticFlags } from '../report/diagnostics.js';
import type { Terminal } from '../terminal/terminal.js';
import type { Presenter, Shown } from './view.js';

/** A picture takes dozens of lines, so a moving one is printed this seldom. */
const PICTURE_MS = 1000;
/** A cause that does not last this long was only a moment of the set-up. */
const LASTING_MS = 1000;

/** Tells a file or a pipe of each change, as nothing can be drawn over there. */
export class Transcript implements Presenter {
  /** When each cause was first seen, or Infinity once it has been printed. */
  #causes = new Map<string, number>();
  #status = '';
  #picture?: Picture;
  #pictureAt = -Infinity;

  constructor(
    private readonly terminal: Terminal,
    private readonly flags: DiagnosticFlags,
  ) {}

  addOutput(line: string): void {
    this.terminal.print(line);
  }

  async show({ picture, diagnostics = [], status }: Shown): Promise<void> {
    const now = performance.now();
    if (status !== this.#status) this.terminal.print((this.#status = status));
    // A display starts dark, which is not worth a picture.
    if (!this.#picture && picture && !picture.data.some((byte, at) => byte > 0 && at % 4 < 3))
      this.#picture = picture;
    if (picture && picture !== this.#picture && now - this.#pictureAt >= PICTURE_MS) {
      [this.#picture, this.#pictureAt] = [picture, now];
      await this.terminal.picture(picture);
    }
    this.#printNewCauses(diagnostics, now);
  }

  close(): void {}

  #printNewCauses(diagnostics: readonly Diagnostic[], now: number): void {
    const causes = new Map<string, number>();
    for (const diagnostic of diagnostics) {
      if (diagnostic.causedBy && !this.flags.all) continue;
      // A message may hold a count that grows.
      const key = `${diagnostic.code} ${diagnostic.message.replace(/\b\d[\d,.]*\b/g, '')}`;
      const since = causes.get(key) ?? this.#causes.get(key) ?? now;
      const isDue = now - since >= LASTING_MS;
      if (isDue) printDiagnostic(diagnostic, this.terminal, this.flags);
      causes.set(key, isDue ? Infinity : since);
    }
    this.#causes = causes;
  }
}
