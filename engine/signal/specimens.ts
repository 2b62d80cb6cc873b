// When a full collection finds no object of some class alive, V8 drops the optimized code of every function that knows
// the class. Between edits that is true of the whole compiler, whose next run then takes five times as long.

let specimens: Map<unknown, object> | undefined;

/** Keeps the first object of each class alive, once `collectSpecimens` has been called. */
export function specimen<Kind extends object>(made: Kind): Kind {
  if (specimens && !specimens.has(made.constructor)) specimens.set(made.constructor, made);
  return made;
}

/** Starts afresh. Specimens hold on to the compile that made them, so this is for a thread that does little else. */
export function collectSpecimens(): void {
  specimens = new Map();
}
