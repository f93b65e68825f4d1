import type { Words } from '../bus/events.js';
import { rowsPerAddress } from '../profile/chip.js';
import { createRamWords } from '../profile/ram-words.js';
import { areaAt, type Layout } from './layout.js';
import type { Link } from './link.js';
import { boxOf, createPlane, type Plane } from './planner/plane.js';

/** Reads the RAM that is on the glass. `readWords` sends what the link holds, then reads. */
export async function readGlass(
  link: Link,
  layout: Layout,
  readWords: (count: number) => Promise<Words>,
): Promise<Plane> {
  const { columns, rows, firstRow, firstColumn, ram } = layout;
  const { codec } = link.format;
  const groups = Math.ceil(columns / codec.pixels);
  const line = createRamWords(ram, groups * codec.pixels);
  const plane = createPlane(columns, rows, layout.isDeep);
  for (let y = 0, held = -1; y < rows; y++) {
    const row = (firstRow + link.registers.startLine + y) % ram.rows;
    const address = Math.floor(row / rowsPerAddress(ram));
    if (address !== held) {
      const area = areaAt(boxOf(0, address, columns, address + 1), firstColumn);
      for (const command of link.chip.driver.address(area, 'read', link.registers))
        link.send(command);
      // The first read after a command is a dummy (SSD1331 figure 4).
      codec.unpack(await readWords(1 + groups * codec.words), 1, groups, line);
      held = address;
    }
    for (let x = 0; x < columns; x++) {
      plane.words[y * columns + x] = ram.layout === 'pages' ? (line[x] >> (row & 7)) & 1 : line[x];
    }
  }
  link.forgetPointer();
  return plane;
}
