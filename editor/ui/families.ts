import { FAMILIES, type Family } from '../../nodes/definition/define.ts';

export interface Group<Item> {
  readonly title: string;
  readonly family?: Family;
  readonly items: readonly Item[];
}

export const familyTitle = (family: Family): string =>
  family === 'io' ? 'In and out' : family.charAt(0).toUpperCase() + family.slice(1);

/** For a `style` binding: what is inside takes the family's colour. */
export const familyStyle = (family: Family | undefined): Record<string, string> => ({
  '--family': family ? `var(--family-${family})` : 'var(--accent)',
});

/** In the order of `FAMILIES`, without the empty ones. */
export function groupByFamily<Item>(
  items: readonly Item[],
  familyOf: (item: Item) => Family | undefined,
): Group<Item>[] {
  return FAMILIES.map((family) => ({
    title: familyTitle(family),
    family,
    items: items.filter((item) => familyOf(item) === family),
  })).filter((group) => group.items.length > 0);
}
