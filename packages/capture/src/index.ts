export { convertCapture, type ConvertOptions } from './convert.js';
export { createGifRecorder, type GifOptions, type GifRecorder } from './gif/recorder.js';
export { followLog } from './live/follow.js';
export type { FollowOptions, LiveDisplay, LiveWiring, LogFollower } from './live/types.js';
export { openCapture } from './open.js';
export { replayCapture, type Replay, type ReplayOptions } from './replay.js';
export type { TrafficCounts } from './tally.js';
export type {
  ByteSource,
  Capture,
  CaptureFormat,
  CaptureOptions,
  CaptureSource,
  PassOptions,
  PinChoice,
  PinName,
} from './types.js';
export { createVcdWriter, type VcdOptions, type VcdWriter } from './vcd/writer.js';
