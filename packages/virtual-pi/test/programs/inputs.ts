/** Each pin goes high and low by turns, so that it does not matter when the program is ready. */
export const toggling = (...pins) =>
  Array.from({ length: 6000 }, (_, at) =>
    pins.map((pin) => ({ pin, level: at % 2 ? 'low' : 'high', atNs: at * 50e6 })),
  ).flat();
