/** What a chip takes from one supply with no glass attached, in µA. */
export interface SupplyCurrent {
  /** Typical, with the display on at full contrast. */
  readonly onUa: number;
  /** At most, with the display off. */
  readonly sleepUa: number;
}

/** A chip's currents, from the DC characteristics of its datasheet. */
export interface Electrical {
  /** The reference current (IREF) that the datasheet asks for, in µA. */
  readonly irefUa: number;
  /** The segment current as a multiple of IREF, where the drive rule gives a share of 1. */
  readonly segmentGain: number;
  /** The most that one COM pin may sink, in µA. */
  readonly comLimitUa: number;
  /** The panel supply, and the logic supply. */
  readonly vcc: SupplyCurrent;
  readonly vdd: SupplyCurrent;
  /** Where the datasheet gives these. */
  readonly source: string;
}
