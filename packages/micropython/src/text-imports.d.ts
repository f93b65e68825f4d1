// The imports that scripts/embed-text.js serves.
declare module '*.py?raw' {
  const text: string;
  export default text;
}
declare module '*?script' {
  const text: string;
  export default text;
}
