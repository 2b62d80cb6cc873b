import { type Family } from '../../nodes/define.ts';
import { listTypes, type NodeType, type Scope } from '../../patches/catalog/catalog.ts';
import { type Searchable } from './search.ts';

/** Something that can be put on the canvas. Its name is what `addNodeToView` takes. */
export interface Entry extends Searchable {
  readonly family: Family;
  readonly kind: NodeType['kind'] | 'saved';
}

export function listEntries(scope: Scope, saved: readonly Omit<Searchable, 'keywords'>[]): Entry[] {
  const keywordsOf = (type: NodeType): readonly string[] =>
    (type.kind === 'primitive' && type.definition.keywords) || [];
  return [
    ...listTypes(scope).map((type): Entry => ({ ...type, name: type.type, keywords: keywordsOf(type) })),
    ...saved.map((each): Entry => ({ ...each, family: 'structure', kind: 'saved', keywords: [] })),
  ];
}
