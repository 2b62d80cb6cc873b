import { Code, encodeModule, Simd } from './encoder.ts';

/** Whether this JavaScript engine can run compiled patches. */
export function supportsSimd(): boolean {
  if (typeof WebAssembly === 'undefined') return false;
  const body = new Code().get(0).simd(Simd.abs).set(0);
  const probe = { name: 'probe', parameters: 0, results: 0, integerLocals: 0, vectorLocals: 1, body };
  return WebAssembly.validate(encodeModule([probe], { bytes: 0, dataAddress: 0, data: new Uint8Array() }));
}
