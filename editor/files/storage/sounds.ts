// Sounds are stored once each, apart from the patches that hold them, so that saving an edit does not copy them.
// A stored patch has a short reference in each one's place.
import { type IDBPDatabase, openDB } from 'idb';
import { writePatch } from '../../../patches/files/write.ts';
import { type Graph, type Patch } from '../../../patches/format/patch.ts';

const REFERENCES = /stored-sound:[\w-]+/g;
/** Another tab may have a sound open that no stored patch names yet. */
const GRACE_MS = 24 * 60 * 60_000;

interface Schema {
  sounds: { key: string; value: string };
  /** When each was last part of a save. */
  uses: { key: string; value: number };
}

async function withDatabase<Result>(use: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const database = await openDB<Schema>('sideband-sounds', 1, {
    upgrade: (created) => ['sounds', 'uses'].forEach((store) => created.createObjectStore(store as 'sounds')),
  });
  return use(database).finally(() => database.close());
}

/** For the sounds of the patch that was last written, so that each is hashed once. */
let references = new Map<string, string>();

function referenceTo(sound: string): string {
  let [first, second] = [0x811c9dc5, sound.length];
  for (let at = 0; at < sound.length; at++) {
    first = Math.imul(first ^ sound.charCodeAt(at), 0x01000193);
    second = Math.imul(second ^ (second >>> 15), 0x2c1b3c6d) + sound.charCodeAt(at);
  }
  return `stored-sound:${[sound.length, first >>> 0, second >>> 0].map((part) => part.toString(36)).join('-')}`;
}

export interface LightPatch {
  readonly text: string;
  /** By their references. */
  readonly sounds: ReadonlyMap<string, string>;
}

export function writeLightly(patch: Patch): LightPatch {
  const known = references;
  references = new Map();
  const lighten = <Each extends Graph>(graph: Each): Each => {
    const nodes = [...graph.nodes].map(([id, node]) => {
      const sound = node.options.get('sound');
      if (typeof sound !== 'string' || !sound.startsWith('sound1:')) return [id, node] as const;
      const reference = known.get(sound) ?? references.get(sound) ?? referenceTo(sound);
      references.set(sound, reference);
      return [id, { ...node, options: new Map(node.options).set('sound', reference) }] as const;
    });
    return { ...graph, nodes: new Map(nodes) };
  };
  const subpatches = new Map([...patch.subpatches].map(([name, graph]) => [name, lighten(graph)]));
  const text = writePatch({ ...lighten(patch), subpatches });
  return { text, sounds: new Map([...references].map(([sound, reference]) => [reference, sound])) };
}

/** Stores those that are not stored yet. */
export async function keepSounds(sounds: LightPatch['sounds']): Promise<void> {
  if (sounds.size === 0) return;
  await withDatabase(async (database) => {
    for (const [reference, sound] of sounds) {
      await database.put('uses', Date.now(), reference);
      if ((await database.getKey('sounds', reference)) === undefined) await database.put('sounds', sound, reference);
    }
  });
}

/** The stored sounds that some stored patches refer to. */
export async function soundsIn(
  texts: readonly string[],
  isWanted: (reference: string) => boolean = () => true,
): Promise<Map<string, string>> {
  const wanted = [...new Set(texts.flatMap((text) => text.match(REFERENCES) ?? []))].filter(isWanted);
  if (wanted.length === 0) return new Map();
  const found = await withDatabase((database) => Promise.all(wanted.map((each) => database.get('sounds', each))));
  return new Map(wanted.flatMap((reference, index) => (found[index] ? [[reference, found[index]]] : [])));
}

/** A stored patch as a whole patch file. A sound that is lost leaves its node with an error that says so. */
export async function withSounds(text: string): Promise<string> {
  const sounds = await soundsIn([text]);
  return text.replace(REFERENCES, (reference) => sounds.get(reference) ?? reference);
}

/** `texts` are all the stored patches and versions. */
export async function dropUnusedSounds(texts: () => Promise<string[]>): Promise<void> {
  await withDatabase(async (database) => {
    const stored = (await database.getAllKeys('sounds')) as string[];
    const used = new Set(stored.length > 0 ? (await texts()).flatMap((text) => text.match(REFERENCES) ?? []) : []);
    for (const reference of stored.filter((each) => !used.has(each))) {
      if (Date.now() - ((await database.get('uses', reference)) ?? 0) < GRACE_MS) continue;
      await Promise.all([database.delete('sounds', reference), database.delete('uses', reference)]);
    }
  });
}
