/**
 * Strongly connected components (Tarjan) of the vertices that the roots reach, each listed after those that its
 * edges lead to. Vertices carry their own numbers, below `count`, and `edgeOf` gives nothing after the last edge.
 */
export function connectedComponents<Vertex extends { readonly index: number }>(
  roots: Iterable<Vertex>,
  count: number,
  edgeOf: (vertex: Vertex, edge: number) => Vertex | undefined,
): Vertex[][] {
  const components: Vertex[][] = [];
  /** 0 until a vertex is met; then its place in the order of meeting; and −1 once it is in a component. */
  const met = new Int32Array(count);
  const lowest = new Int32Array(count);
  const nextEdge = new Int32Array(count);
  const path: Vertex[] = [];
  const unplaced: Vertex[] = [];
  let seen = 0;
  const enter = (vertex: Vertex): void => {
    met[vertex.index] = lowest[vertex.index] = ++seen;
    path.push(vertex);
    unplaced.push(vertex);
  };

  for (const root of roots) {
    if (met[root.index] === 0) enter(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      const { index } = vertex;
      const target = edgeOf(vertex, nextEdge[index]++);
      if (target) {
        if (met[target.index] === 0) enter(target);
        else if (met[target.index] > 0) lowest[index] = Math.min(lowest[index], met[target.index]);
        continue;
      }
      path.pop();
      if (lowest[index] < met[index]) {
        const parent = path[path.length - 1].index;
        lowest[parent] = Math.min(lowest[parent], lowest[index]);
        continue;
      }
      const members = [unplaced.pop() as Vertex];
      while (members[members.length - 1] !== vertex) members.push(unplaced.pop() as Vertex);
      for (let each = 0; each < members.length; each++) met[members[each].index] = -1;
      components.push(members);
    }
  }
  return components;
}
