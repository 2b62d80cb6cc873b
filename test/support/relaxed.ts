import { setFlagsFromString } from 'node:v8';

// Browsers play with relaxed SIMD, which Node 20 has behind a flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
