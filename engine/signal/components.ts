/**
 * Strongly connected components (Tarjan) of the vertices that the roots reach, each listed after those that its
 * edges lead to. Vertices carry their own numbers, below `count`.
 */
export function connectedComponents<Vertex extends { readonly index: number }>(
  roots: Iterable<Vertex>,
  count: number,
  edgesOf: (vertex: Vertex) => readonly Vertex[],
): Vertex[][] {
  const components: Vertex[][] = [];
  /** 0 until a vertex is met; then its place in the order of meeting; and −1 once it is in a component. */
  const met = new Int32Array(count);
  const lowest = new Int32Array(count);
  const nextEdge = new Int32Array(count);
  const path: Vertex[] = [];
  const edgesOnPath: (readonly Vertex[])[] = [];
  const unplaced: Vertex[] = [];
  let seen = 0;
  const enter = (vertex: Vertex): void => {
    met[vertex.index] = lowest[vertex.index] = ++seen;
    path.push(vertex);
    edgesOnPath.push(edgesOf(vertex));
    unplaced.push(vertex);
  };

  for (const root of roots) {
    if (met[root.index] === 0) enter(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      const edges = edgesOnPath[path.length - 1];
      const { index } = vertex;
      if (nextEdge[index] < edges.length) {
        const target = edges[nextEdge[index]++];
        if (met[target.index] === 0) enter(target);
        else if (met[target.index] > 0) lowest[index] = Math.min(lowest[index], met[target.index]);
        continue;
      }
      path.pop();
      edgesOnPath.pop();
      if (lowest[index] < met[index]) {
        const parent = path[path.length - 1].index;
        lowest[parent] = Math.min(lowest[parent], lowest[index]);
        continue;
      }
      const members = unplaced.splice(unplaced.lastIndexOf(vertex));
      for (const member of members) met[member.index] = -1;
      components.push(members);
    }
  }
  return components;
}
