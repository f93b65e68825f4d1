/** The text of a Python file, which the build embeds. */
declare module '*.py?raw' {
  const text: string;
  export default text;
}
