/** What Node and browsers offer, which core has no types for. */
interface Platform {
  setImmediate?: (callback: () => void) => unknown;
  MessageChannel?: new () => {
    port1: { onmessage: () => void; close(): void };
    port2: { postMessage(message: null): void };
  };
  setTimeout: (callback: () => void) => unknown;
}

// Read once, so that a display goes on working in a test that fakes the timers later.
const { setImmediate, MessageChannel, setTimeout } = globalThis as unknown as Platform;

/** Calls back once timers, signals and input have had a turn, without the delay of a timer. */
export function afterEventLoopTurn(callback: () => void): void {
  if (setImmediate) return void setImmediate(callback);
  if (!MessageChannel) return void setTimeout(callback);
  // A channel that was kept open would stop the process from ending.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}

/** Resolves once timers, signals and input have had a turn. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise(afterEventLoopTurn);
}
