export { BUSES, type Bus } from './bus/buses.js';
export type * from './bus/events.js';
export type { BusCost, Transport, TransportStep } from './bus/transport.js';
export { OledError, type ErrorCode } from './common/errors.js';
export {
  DIAGNOSTIC_CODES,
  type DiagnosticCode,
  type Finding,
  type Severity,
} from './common/finding.js';
export type { Frame, Picture, RawFrame, Rect, Rgb565Frame, RgbaFrame } from './common/frame.js';
export {
  createBusLogReader,
  parseBusLog,
  type BusLog,
  type BusLogHeader,
  type BusLogReader,
} from './bus/log-reader.js';
export { createBusLogWriter, formatBusLog } from './bus/log-writer.js';
export { createI2cTransport, type I2cTransportOptions } from './bus/i2c-transport.js';
export { createSpiTransport, type SpiTransportOptions } from './bus/spi-transport.js';
export { recordTransport, tapTransport } from './bus/tap.js';
export type { Chip } from './profile/chip.js';
export type { Command } from './profile/command.js';
export { definePanel, type Glass, type Panel, type PanelDefinition } from './profile/panel.js';
export { parsePanelFile, type PanelFile } from './outside/panel-file.js';
export type { ColorDepth } from './profile/registers.js';
export type { Position } from './emulator/timeline.js';
export type { Diagnostic } from './diagnostics/log.js';
export type { RamImage } from './emulator/ram-image.js';
export { createEmulator, type Emulator, type EmulatorOptions } from './create-emulator.js';
export { rankChips, type ChipFit } from './diagnostics/rank-chips.js';
export type { TraceEntry } from './emulator/trace.js';
export type { CurrentEstimate } from './scan/current-estimate.js';
export type { OutputDrive, PixelDrive } from './scan/pixel-drive.js';
export type { View } from './scan/render.js';
export type { ScanPosition } from './scan/scan-engine.js';
export type { Display, DisplayOptions, FrameReport } from './driver/display.js';
export { openDisplay } from './driver/open-display.js';
export type { Region } from './driver/regions.js';
export type { Rotation } from './driver/rotation.js';
export type { Scrolling } from './driver/scrolling.js';
export type { ColorBalance, DisplaySettings, SettingChanges } from './driver/settings.js';
export { defaultSetup } from './driver/start-up.js';
