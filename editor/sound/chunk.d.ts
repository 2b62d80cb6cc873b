/** See `scripts/shared-worker-chunk.js`. */
declare module '*?chunk' {
  const url: string;
  export default url;
}
