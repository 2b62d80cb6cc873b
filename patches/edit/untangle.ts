// Dagre joins the middles of nodes and bends its edges round them. Cables join ports, in one curve. So the nodes'
// heights are settled here, by annealing what a reader would mind in the picture that is really drawn.
import { type Cable } from '../format/patch.ts';
import { type Box } from './columns.ts';
import { portHeight } from './node-geometry.ts';

const ROW_GAP = 16;
const CLEARANCE = 7;
/** In pixels of a cable's rise or fall. */
const COST = { crossing: 90, behindNode: 420, height: 2.5 };
/** Comparisons to spend on one band, which keeps tidying well under a second. */
const EFFORT = 2e7;
const MOST_STEPS = 24_000;
const FEWEST_STEPS = 200;

interface Link {
  readonly from: Box;
  readonly to: Box;
  readonly fromY: number;
  readonly toY: number;
  readonly left: number;
  readonly right: number;
}

function heightAt({ from, to, fromY, toY, left, right }: Link, x: number): number {
  const t = (x - left) / (right - left);
  const eased = t * t * t * (10 + t * (6 * t - 15));
  return (from.y + fromY) * (1 - eased) + (to.y + toY) * eased;
}

function costFunction(boxes: readonly Box[], links: readonly Link[]): { cost: () => number; comparisons: number } {
  const pairs = links.flatMap((a, index) =>
    links
      .slice(0, index)
      .map((b) => ({ a, b, left: Math.max(a.left, b.left), right: Math.min(a.right, b.right) }))
      .filter(({ left, right }) => left < right),
  );
  const passes = links.flatMap((link) =>
    boxes.filter(({ x, shape }) => x > link.left && x + shape.width < link.right).map((box) => ({ link, box })),
  );
  function cost(): number {
    let [total, top, bottom] = [0, Infinity, -Infinity];
    for (const { from, to, fromY, toY } of links) total += Math.abs(from.y + fromY - to.y - toY);
    for (const { a, b, left, right } of pairs) {
      const order = (heightAt(a, left) - heightAt(b, left)) * (heightAt(a, right) - heightAt(b, right));
      if (order < -1e-6) total += COST.crossing;
    }
    for (const { link, box } of passes) {
      const enters = heightAt(link, box.x);
      const leaves = heightAt(link, box.x + box.shape.width);
      const isAbove = Math.max(enters, leaves) < box.y - CLEARANCE;
      if (!isAbove && Math.min(enters, leaves) < box.y + box.shape.height + CLEARANCE) total += COST.behindNode;
    }
    for (const { y, shape } of boxes) {
      top = Math.min(top, y);
      bottom = Math.max(bottom, y + shape.height);
    }
    return total + COST.height * (bottom - top);
  }
  return { cost, comparisons: pairs.length + passes.length + links.length + boxes.length };
}

/** Pushes the others in a column up and down until they are clear of one node. */
function makeRoom(column: Box[], fixed: Box): void {
  column.sort((a, b) => a.y + a.shape.height / 2 - b.y - b.shape.height / 2);
  const start = column.indexOf(fixed);
  for (let index = start + 1; index < column.length; index++) {
    const above = column[index - 1];
    column[index].y = Math.max(column[index].y, above.y + above.shape.height + ROW_GAP);
  }
  for (let index = start - 1; index >= 0; index--) {
    column[index].y = Math.min(column[index].y, column[index + 1].y - column[index].shape.height - ROW_GAP);
  }
}

function stack(column: Box[]): void {
  let y = -Infinity;
  for (const box of column.sort((a, b) => a.y - b.y)) {
    box.y = Math.max(y, box.y);
    y = box.y + box.shape.height + ROW_GAP;
  }
}

function linksAmong(boxes: readonly Box[], cables: readonly Cable[]): Link[] {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  return cables.flatMap((cable) => {
    const [from, to] = [byId.get(cable.from.node), byId.get(cable.to.node)];
    if (!from || !to || from.x + from.shape.width >= to.x) return [];
    const [fromY, toY] = [portHeight(from.shape.outlets, cable.from.port), portHeight(to.shape.inlets, cable.to.port)];
    return [{ from, to, fromY, toY, left: from.x + from.shape.width, right: to.x }];
  });
}

/** Sets the `y` of nodes whose `x` is settled. The same nodes always get the same answer. */
export function untangle(columns: readonly Box[][], cables: readonly Cable[]): void {
  columns.forEach(stack);
  const boxes = columns.flat();
  const links = linksAmong(boxes, cables);
  if (links.length === 0 || links.length * (links.length + boxes.length) > EFFORT / FEWEST_STEPS) return;

  const { cost, comparisons } = costFunction(boxes, links);
  const columnOf = new Map(columns.flatMap((column) => column.map((box) => [box, column] as const)));
  const steps = Math.min(MOST_STEPS, 1000 * boxes.length, EFFORT / comparisons);
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  const move = (box: Box, by: number): void => {
    box.y += by;
    makeRoom(columnOf.get(box) ?? [], box);
  };

  let standing = cost();
  for (let step = 0; step < steps; step++) {
    const before = boxes.map(({ y }) => y);
    const { from, to, fromY, toY } = pick(links);
    const fall = to.y + toY - from.y - fromY;
    const jump = Math.round((random() - 0.5) * random() * 400);
    const kind = random();
    if (kind < 0.2) move(from, fall);
    else if (kind < 0.4) move(to, -fall);
    else if (kind < 0.7) move(pick(boxes), jump);
    else if (kind < 0.9) for (const box of [from, to]) move(box, jump);
    else for (const box of columns.slice(columns.indexOf(columnOf.get(to) ?? [])).flat()) box.y -= fall;

    const tried = cost();
    const temperature = 2 * COST.crossing * (1 - step / steps) ** 3;
    if (tried <= standing - temperature * Math.log(random())) standing = tried;
    else boxes.forEach((box, index) => (box.y = before[index]));
  }
}
