// The imports that scripts/lazy-worker.js serves.
declare module '*?lazy' {
  const url: string;
  export default url;
}
declare module '*/micropython.wasm' {
  const base64: string;
  export default base64;
}
