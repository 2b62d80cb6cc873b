interface Visit<Vertex> {
  readonly vertex: Vertex;
  readonly edges: readonly Vertex[];
  readonly index: number;
  lowest: number;
  nextEdge: number;
  open: boolean;
}

/** Strongly connected components (Tarjan), each listed after those that its edges lead to. */
export function connectedComponents<Vertex>(
  roots: Iterable<Vertex>,
  edgesOf: (vertex: Vertex) => readonly Vertex[],
): Vertex[][] {
  const components: Vertex[][] = [];
  const visits = new Map<Vertex, Visit<Vertex>>();
  const path: Visit<Vertex>[] = [];
  const unplaced: Visit<Vertex>[] = [];
  const enter = (vertex: Vertex): void => {
    const visit = { vertex, edges: edgesOf(vertex), index: visits.size, lowest: visits.size, nextEdge: 0, open: true };
    visits.set(vertex, visit);
    path.push(visit);
    unplaced.push(visit);
  };

  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      if (visit.nextEdge < visit.edges.length) {
        const target = visit.edges[visit.nextEdge++];
        const known = visits.get(target);
        if (!known) enter(target);
        else if (known.open) visit.lowest = Math.min(visit.lowest, known.index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest < visit.index) continue;
      const members = unplaced.splice(unplaced.lastIndexOf(visit));
      for (const member of members) member.open = false;
      components.push(members.map(({ vertex }) => vertex));
    }
  }
  return components;
}
