import { statSync } from 'node:fs';
import type { Picture } from '@oledkit/core';
import { Outputs } from '../files/outputs.js';

/** A PNG that is replaced whole at each change, so that a viewer never meets half of one. */
export class CurrentPng {
  readonly #encoder = import('../images/png.js');

  constructor(
    private readonly path: string,
    private readonly scale: number,
  ) {}

  async write(picture: Picture): Promise<void> {
    // A pipe or a device gets one picture, at the end.
    if (statSync(this.path, { throwIfNoEntry: false })?.isFile() === false) return;
    const bytes = (await this.#encoder).encodePng(picture, this.scale);
    const outputs = new Outputs();
    try {
      outputs.open('png', this.path).write(bytes);
      outputs.keep();
    } finally {
      outputs.discard();
    }
  }
}
