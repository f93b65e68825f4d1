import url from './worker.js?lazy';

let loading: Promise<string> | undefined;

/** Makes a worker that runs MicroPython. The first call fetches the interpreter. */
export async function createPythonWorker(): Promise<Worker> {
  loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: url, workerSource: '' });
    script.onload = () => resolve(URL.createObjectURL(new Blob([script.workerSource])));
    script.onerror = () => {
      loading = undefined;
      reject(new Error('MicroPython could not be loaded. Check the connection, and run again.'));
    };
    document.head.append(script);
  });
  return new Worker(await loading);
}
