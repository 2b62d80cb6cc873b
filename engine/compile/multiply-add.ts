import { type Builder } from './builder.ts';
import { type Ir } from './ir.ts';
import { rewrite, type Translation } from './rewrite.ts';
import { findSensitive } from './sensitivity.ts';
import { changesBySample, type Value } from './value.ts';

/** A phase is a scaled integer. Others need it too, so to fuse that would save nothing, and displace a product that does. */
const isProduct = (value: Value): boolean => value.op === 'mul' && changesBySample(value) && value.a.op !== 'convert';

/** x − floor(x) must round x as the floor did, or it could leave 0..1. */
const isStep = ({ op }: Value): boolean => op === 'floor' || op === 'round';

/** Turns a product and a sum in the loop into one multiply-add. */
export function fuseMultiplyAdd(value: Value, make: Builder): Value {
  const { op, a, b } = value;
  if ((op !== 'add' && op !== 'sub') || isStep(a) || isStep(b)) return value;
  if (op === 'add') {
    if (isProduct(b)) return make.op('mulAdd', b.a, b.b, a);
    return isProduct(a) ? make.op('mulAdd', a.a, a.b, b) : value;
  }
  // A difference of two products stays as it is, so that equal ones give exactly 0.
  if (isProduct(b)) return isProduct(a) ? value : make.op('negatedMulAdd', b.a, b.b, a);
  return isProduct(a) && b.op === 'constant' ? make.op('mulAdd', a.a, a.b, -b.immediate) : value;
}

/** Lowers an IR, with multiply-adds only where their rounding can never be heard. */
export function lowerAndFuseSafely(ir: Ir, lower: Translation): Ir {
  const sensitive = findSensitive(ir);
  let mayFuse = false;
  const translate: Translation = (value, make) => {
    mayFuse = sensitive[value.index] === 0;
    return lower(value, make);
  };
  return rewrite(ir, translate, [(value, make) => (mayFuse ? fuseMultiplyAdd(value, make) : value)]);
}
