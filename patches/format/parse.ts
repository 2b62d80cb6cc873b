import { type $ZodIssue } from 'zod/v4/core';
import { type Json, type JsonPath, parseJson } from './json.ts';
import { migrate } from './migrations.ts';
import { FORMAT, type Patch, VERSION } from './patch.ts';
import { PatchError, type Problem } from './problem.ts';
import { patchSchema, unquoteNumber } from './schema.ts';
import { refuseIfCrowded } from './size.ts';
import { decodeText } from './text.ts';

const MOST_PROBLEMS = 100;
/** Leaving out a value can spoil its list, and leaving out that its node. */
const PRUNING_ROUNDS = 3;

/** A file with parts of the wrong shape. `remainder` reads it without them, so that the rest can be checked too. */
export class MisshapenError extends PatchError {
  constructor(
    problems: readonly Problem[],
    readonly remainder: () => Patch | undefined,
    /** Whether a node is among the problems, and so may be missing from the remainder. */
    readonly isMisshapen: (id: string, subpatch?: string) => boolean,
  ) {
    super(problems);
  }
}

/** Checks the fields that say what the file is, and returns the rest in the current version. */
function withoutHeader(file: Json): Map<string, Json> {
  const format = file instanceof Map ? file.get('format') : undefined;
  if (!(file instanceof Map) || typeof format !== 'string' || format.trim().toLowerCase() !== FORMAT) {
    throw new PatchError(`This is not a Sideband patch: it lacks "format": "${FORMAT}".`);
  }
  const version = unquoteNumber(file.get('version'));
  if (typeof version === 'number' && version > VERSION) {
    throw new PatchError(
      `The patch is in format version ${version}, newer than this Sideband reads (${VERSION}). Update Sideband to open it.`,
    );
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new PatchError(`The patch needs "version": ${VERSION}.`);
  }
  return migrate(new Map([...file].filter(([field]) => !['format', 'version', '$schema'].includes(field))), version);
}

function describePath(path: JsonPath): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step).slice(0, 80)}`));
  return steps.join('').slice(1) || 'The patch';
}

const pathsOf = (issue: $ZodIssue): JsonPath[] =>
  issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...issue.path, key]) : [issue.path];

/** Removes the value at a path, or the nearest parent of one that is missing. Returns whether there was one. */
function prune(parent: Json | undefined, [step, ...rest]: JsonPath): boolean {
  if (parent instanceof Map && typeof step === 'string' && parent.has(step)) {
    return prune(parent.get(step), rest) || parent.delete(step);
  }
  if (!Array.isArray(parent) || typeof step !== 'number' || step >= parent.length) return false;
  parent.splice(step, 1);
  return true;
}

function validate(fields: Map<string, Json>): ReturnType<typeof patchSchema.safeParse> {
  try {
    return patchSchema.safeParse(fields);
  } catch (error) {
    // Zod passes its complaints as arguments, and a hundred thousand of them overflow the stack.
    throw error instanceof RangeError ? new PatchError('The file has too many mistakes to list.') : error;
  }
}

function parseWithout(fields: Map<string, Json>, issues: readonly $ZodIssue[], round = 1): Patch | undefined {
  if (issues.length > MOST_PROBLEMS || round > PRUNING_ROUNDS) return undefined;
  // Backwards, so that the items of a list keep their numbers.
  for (const path of issues.flatMap(pathsOf).reverse()) prune(fields, path);
  const result = patchSchema.safeParse(fields);
  return result.success ? result.data : parseWithout(fields, result.error.issues, round + 1);
}

/** A file's structure as a patch. It knows no node types: `readPatch` adds that. */
export function parsePatch(file: Uint8Array | string): Patch {
  const text = decodeText(file).trimEnd();
  if (text === '') throw new PatchError('The file is empty.');
  if (!/^[{[/]/.test(text.trimStart()))
    throw new PatchError('This is not a Sideband patch: a patch is JSON, and starts with {.');
  const { value, problems, lineOf } = parseJson(text);
  const fields = withoutHeader(value);
  refuseIfCrowded(fields);
  const result = validate(fields);
  if (result.success && problems.length === 0) return result.data;

  const issues = result.error?.issues ?? [];
  const misshapen = issues.slice(0, MOST_PROBLEMS).map((issue): Problem => ({
    severity: 'error',
    line: lineOf(pathsOf(issue)[0]),
    message: `${describePath(issue.path)} ${issue.message}`,
  }));
  const touched = new Set(issues.map(({ path }) => JSON.stringify(path.slice(0, path[0] === 'nodes' ? 2 : 4))));
  const isMisshapen = (id: string, subpatch?: string): boolean =>
    touched.has(JSON.stringify([...(subpatch === undefined ? [] : ['subpatches', subpatch]), 'nodes', id]));
  throw new MisshapenError(
    [...problems.slice(0, MOST_PROBLEMS), ...misshapen],
    () => parseWithout(fields, issues),
    isMisshapen,
  );
}
