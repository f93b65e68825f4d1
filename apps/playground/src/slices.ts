const SLICE_MS = 12;

/** Makes a function for long work to await between its steps. It gives way every few ms. */
export function createYielder(signal?: AbortSignal): () => Promise<void> | undefined {
  let deadline = performance.now() + SLICE_MS;
  const giveWay = async (): Promise<void> => {
    await nextTask();
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE_MS;
  };
  return () => (performance.now() < deadline ? undefined : giveWay());
}

/** Runs long work to its end, giving way to the page between its steps. */
export async function inSlices<T>(work: Generator<void, T>, signal?: AbortSignal): Promise<T> {
  const yieldIfDue = createYielder(signal);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    const pause = yieldIfDue();
    if (pause) await pause;
  }
}

/** Unlike a timer, a message is not held back for 4 ms, or for a second in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
