// Runs in the page: Web Serial with one board, by the steps of https://wicg.github.io/serial.
(() => {
  const fail = (name) => Promise.reject(new DOMException('Failed.', name));

  class Port {
    #stream = null;
    isPlugged = true;
    isLost = false;

    getInfo = () => ({ usbVendorId: 0x303a, usbProductId: 0x1001 });

    get readable() {
      if (!this.options || this.isLost) return null;
      return (this.#stream ??= new ReadableStream({
        start: (controller) => (this.controller = controller),
        cancel: () => (this.#stream = null),
      }));
    }

    async open(options) {
      if (this.options) return fail('InvalidStateError');
      if (!this.isPlugged || board.isBusy) return fail('NetworkError');
      this.options = options;
    }

    async close() {
      if (this.#stream?.locked) throw new TypeError('Cannot cancel a locked stream');
      this.options = this.#stream = null;
    }

    breakOff(name) {
      this.isLost = name === 'NetworkError';
      this.#stream = null;
      this.controller.error(new DOMException('Failed.', name));
    }
  }

  let port = new Port();
  const serial = Object.assign(new EventTarget(), {
    requestPort: async () => (navigator.userActivation.isActive ? port : fail('SecurityError')),
  });
  Object.defineProperty(navigator, 'serial', { value: serial });

  const board = (globalThis.board = {
    isBusy: false,
    baud: () => port.options?.baudRate ?? null,
    print: (text) => port.controller.enqueue(new TextEncoder().encode(text)),
    breakOff: (name) => port.breakOff(name),
    unplug() {
      port.isPlugged = false;
      port.breakOff('NetworkError');
    },
    plugIn() {
      port = new Port();
      // The event is the port's, and bubbles to navigator.serial.
      serial.dispatchEvent(Object.defineProperty(new Event('connect'), 'target', { value: port }));
    },
  });
})();
