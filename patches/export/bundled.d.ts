/** See `scripts/bundled-scripts.js`. */
declare module '*?bundled' {
  const script: string;
  export default script;
}
