// The lines of the GPIO chip, after drivers/gpio/gpiolib-cdev.c. Both interfaces come here, with
// the flags of the second.
import { quote } from '@oledkit/core/text';
import { ABI } from '@oledkit/linux-abi';
import type { Header } from '../board/header.js';
import { HEADER_PINS } from '../board/pins.js';
import { CallError } from '../errno.js';
import type { Caller } from './device-file.js';

/** A BCM2711 has 58 lines. */
export const LINE_COUNT = 58;

/** The real RPi.GPIO writes registers, so the requests of ours neither hold a line nor wait for one. */
const REGISTER_CONSUMER = 'RPi.GPIO';

const {
  GPIO_V2_LINE_FLAG_ACTIVE_LOW: ACTIVE_LOW,
  GPIO_V2_LINE_FLAG_INPUT: INPUT,
  GPIO_V2_LINE_FLAG_OUTPUT: OUTPUT,
  GPIO_V2_LINE_FLAG_EDGE_RISING: RISING,
  GPIO_V2_LINE_FLAG_EDGE_FALLING: FALLING,
  GPIO_V2_LINE_FLAG_OPEN_DRAIN: OPEN_DRAIN,
  GPIO_V2_LINE_FLAG_OPEN_SOURCE: OPEN_SOURCE,
  GPIO_V2_LINE_FLAG_BIAS_PULL_UP: PULL_UP,
  GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN: PULL_DOWN,
  GPIO_V2_LINE_FLAG_BIAS_DISABLED: NO_PULL,
  GPIO_V2_LINE_FLAG_EVENT_CLOCK_REALTIME: REALTIME,
} = ABI;
const DIRECTIONS = INPUT | OUTPUT;
const EDGES = RISING | FALLING;
const DRIVES = OPEN_DRAIN | OPEN_SOURCE;
const BIASES = PULL_UP | PULL_DOWN | NO_PULL;
const KNOWN_FLAGS = ACTIVE_LOW | DIRECTIONS | EDGES | DRIVES | BIASES | REALTIME;

/** What a request asks of one line. */
export interface LineConfig {
  readonly flags: number;
  /** The first value of an output. */
  readonly isActive: boolean;
  readonly debounceUs?: number;
}

/** What anyone may learn about a line. */
export interface LineInfo {
  readonly offset: number;
  readonly name: string;
  readonly consumer: string;
  readonly flags: number;
  readonly debounceUs: number;
}

/** How one version of the interface asks about a line, and is answered. */
export interface LineInfoFormat {
  readonly changed: { readonly size: number; readonly event_type: number };
  /** Reads which line is asked about. */
  readOffset(address: number, caller: Caller): number;
  encode(info: LineInfo): Buffer;
}

/** A line that a request has. */
export interface Claim {
  readonly offset: number;
  readonly consumer: string;
  config: LineConfig;
  /** The value of an input once it has been debounced. */
  isActive: boolean;
  /** Since when the pin has differed from that. */
  changedAtNs?: number;
  onEdge?: (isRising: boolean) => void;
}

/** Refuses the flags that the kernel refuses. */
export function checkConfig({ flags, debounceUs }: LineConfig): void {
  if (flags & ABI.GPIO_V2_LINE_FLAG_EVENT_CLOCK_HTE) {
    throw new CallError('EOPNOTSUPP', 'a Pi has no hardware timestamps');
  }
  const refuse = (reason: string): never => {
    throw new CallError('EINVAL', reason);
  };
  const hasSeveral = (group: number): boolean => (flags & group & ((flags & group) - 1)) !== 0;
  if (flags & ~KNOWN_FLAGS) refuse('a line has an unknown flag');
  if ([DIRECTIONS, DRIVES, BIASES].some(hasSeveral)) refuse("a line's flags contradict each other");
  if ((flags & EDGES || debounceUs !== undefined) && !(flags & INPUT)) {
    refuse('only an input has edges or is debounced');
  }
  if (flags & DRIVES && !(flags & OUTPUT)) refuse('only an output is open drain or open source');
  if (flags & BIASES && !(flags & DIRECTIONS)) refuse('a line with a bias needs a direction');
}

/** Who has which line, and how it is set. */
export class GpioLines {
  /** Each is told of every request, release and change of settings, by its GPIO_V2_LINE_CHANGED number. */
  readonly watchers = new Set<(offset: number, change: number) => void>();
  readonly #header: Header;
  readonly #claims = new Set<Claim>();
  readonly #outputs = new Set<number>();

  constructor(header: Header) {
    this.#header = header;
  }

  /** Describes a line. */
  info(offset: number): LineInfo {
    checkOffset(offset);
    const owner = this.#ownerOf(offset);
    const held = owner ? (owner.config.flags & ~DIRECTIONS) | ABI.GPIO_V2_LINE_FLAG_USED : 0;
    return {
      offset,
      name: offset < HEADER_PINS ? (['ID_SDA', 'ID_SCL'][offset] ?? `GPIO${offset}`) : '',
      consumer: owner?.consumer ?? '',
      flags: held | (this.#outputs.has(offset) ? OUTPUT : INPUT),
      debounceUs: owner?.config.debounceUs ?? 0,
    };
  }

  /** Takes all of these lines, or none. */
  request(offsets: readonly number[], consumer: string, configs: readonly LineConfig[]): Claim[] {
    configs.forEach(checkConfig);
    offsets.forEach((offset, index) => {
      checkOffset(offset);
      const owner = offsets.indexOf(offset) < index ? { consumer } : this.#ownerOf(offset);
      if (owner && consumer !== REGISTER_CONSUMER) {
        const by = quote(owner.consumer || '?');
        throw new CallError('EBUSY', `line ${offset} is already held by ${by}`);
      }
    });
    return offsets.map((offset, index) => {
      const claim = { offset, consumer: consumer || '?', config: configs[index], isActive: false };
      this.#claims.add(claim);
      this.#apply(claim, ABI.GPIO_V2_LINE_CHANGED_REQUESTED);
      return claim;
    });
  }

  /** Changes the settings of lines. One that is given no direction stays as it is. */
  configure(claims: readonly Claim[], configs: readonly LineConfig[]): void {
    configs.forEach(checkConfig);
    claims.forEach((claim, index) => {
      if (!(configs[index].flags & DIRECTIONS)) return;
      claim.config = configs[index];
      this.#apply(claim, ABI.GPIO_V2_LINE_CHANGED_CONFIG);
    });
  }

  /** Gives lines back. An output keeps its level, as it does under Raspberry Pi OS's kernel. */
  release(claims: readonly Claim[]): void {
    for (const claim of claims) {
      this.#claims.delete(claim);
      this.#announce(claim, ABI.GPIO_V2_LINE_CHANGED_RELEASED);
    }
  }

  /** Reads a line. */
  get(claim: Claim): boolean {
    return claim.config.debounceUs ? claim.isActive : this.#isActive(claim);
  }

  /** Sets outputs, or none if one of the lines is an input. */
  set(claims: readonly Claim[], values: readonly boolean[]): void {
    const input = claims.find(({ offset }) => !this.#outputs.has(offset));
    if (input) throw new CallError('EPERM', `line ${input.offset} is not an output`);
    claims.forEach((claim, index) => this.#drive(claim, values[index]));
  }

  /** Looks for edges on the inputs. */
  sample(): void {
    const nowNs = this.#header.clock.realNs;
    for (const claim of this.#claims) {
      const { flags, debounceUs = 0 } = claim.config;
      if (!(flags & INPUT)) continue;
      if (this.#isActive(claim) === claim.isActive) {
        claim.changedAtNs = undefined;
      } else if (nowNs - (claim.changedAtNs ??= nowNs) >= debounceUs * 1000) {
        claim.isActive = !claim.isActive;
        claim.changedAtNs = undefined;
        if (flags & (claim.isActive ? RISING : FALLING)) claim.onEdge?.(claim.isActive);
      }
    }
  }

  #apply(claim: Claim, change: number): void {
    const { offset, config } = claim;
    if (config.flags & BIASES) this.#header.pull(offset, (config.flags & PULL_UP) !== 0);
    if (config.flags & OUTPUT) {
      this.#outputs.add(offset);
      this.#drive(claim, config.isActive);
    } else if (config.flags & INPUT) {
      this.#outputs.delete(offset);
      this.#header.drive(offset, 'released');
    }
    claim.isActive = this.#isActive(claim);
    this.#announce(claim, change);
  }

  #drive({ offset, config: { flags } }: Claim, isActive: boolean): void {
    const isHigh = isActive !== ((flags & ACTIVE_LOW) !== 0);
    const isReleased = flags & (isHigh ? OPEN_DRAIN : OPEN_SOURCE);
    this.#header.drive(offset, isReleased ? 'released' : isHigh ? 'high' : 'low');
  }

  #isActive({ offset, config }: Claim): boolean {
    return this.#header.isHigh(offset) !== ((config.flags & ACTIVE_LOW) !== 0);
  }

  #ownerOf(offset: number): Claim | undefined {
    return [...this.#claims].find(
      (claim) => claim.offset === offset && claim.consumer !== REGISTER_CONSUMER,
    );
  }

  #announce({ offset, consumer }: Claim, change: number): void {
    if (consumer !== REGISTER_CONSUMER) for (const watch of this.watchers) watch(offset, change);
  }
}

/** The time of an event, on the clock that its line asks for. */
export function eventTime(flags = 0): bigint {
  return flags & REALTIME ? BigInt(Date.now()) * 1_000_000n : process.hrtime.bigint();
}

/** Refuses a line that the chip does not have. */
export function checkOffset(offset: number): void {
  if (offset < LINE_COUNT) return;
  throw new CallError('EINVAL', `there is no line ${offset}: the chip has 0 to ${LINE_COUNT - 1}`);
}

/** Refuses a request for no lines or too many. */
export function checkLineCount(count: number): void {
  if (count > 0 && count <= ABI.GPIO_V2_LINES_MAX) return;
  throw new CallError('EINVAL', `a request has 1 to ${ABI.GPIO_V2_LINES_MAX} lines, not ${count}`);
}
