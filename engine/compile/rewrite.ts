import { specimen } from '../signal/specimens.ts';
import { Builder, type Rule } from './builder.ts';
import { type Ir } from './ir.ts';
import { type Value } from './value.ts';

/** Gives a value's counterpart in a new IR. Its arguments have theirs already, as their `image`. */
export type Translation = (value: Value, make: Builder) => Value;

/** A new IR, with equal values merged and dead ones dropped. */
export function rewrite({ values, roots }: Ir, translate: Translation, rules: readonly Rule[] = []): Ir {
  const make = specimen(new Builder(rules, values.length));
  const states: Value[] = [];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    make.owner = value.owner;
    value.image = translate(value, make);
    if (value.op === 'state' && value.image.op === 'state') states.push(value);
  }
  for (const { image, next } of states) image.next = next.image;
  return make.finish(roots.map(({ image }) => image));
}
