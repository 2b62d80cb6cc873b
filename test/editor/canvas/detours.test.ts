import { expect, test } from 'vitest';
import { pointsAlong, runsBack } from '../../../editor/canvas/cable-routes.ts';
import { wayRound } from '../../../editor/canvas/detours.ts';
import { portHeight, shapesOf } from '../../../patches/edit/node-geometry.ts';
import { instrumentNames, readInstrument } from '../../../patches/library/instruments.ts';
import { sampled } from '../../support/sweep.ts';

const isInside = (nodes, [across, down]) =>
  nodes.some(({ x, y, width, height }) => across > x + 2 && across < x + width - 2 && down > y && down < y + height);

test('a cable goes through the gap in a wall of nodes, and says so if there is no way', () => {
  const wall = [-300, 30].map((y) => ({ x: 100, y, width: 80, height: 310 }));
  const route = wayRound([0, 0], [300, 0], wall, 0);
  expect(pointsAlong(route).filter((point) => isInside(wall, point))).toEqual([]);
  expect(Math.max(...route.points.map(([, y]) => Math.abs(y)))).toBeLessThan(30);
  expect(wayRound([0, 0], [150, 0], wall, 0).isHidden).toBe(true);
});

test('in the library, no cable is behind a node unless it shows through, and few need to', () => {
  const routes = sampled(instrumentNames(), 15).flatMap((name) => {
    const patch = readInstrument(name);
    const boxes = new Map(
      [...shapesOf(patch, patch)].map(([id, shape]) => [
        id,
        { ...shape, x: patch.nodes.get(id).at[0], y: patch.nodes.get(id).at[1] },
      ]),
    );
    const nodes = [...boxes.values()];
    return patch.cables.flatMap((cable, strand) => {
      const [source, target] = [boxes.get(cable.from.node), boxes.get(cable.to.node)];
      const from = [source.x + source.width, source.y + portHeight(source.outlets, cable.from.port)] as const;
      const to = [target.x, target.y + portHeight(target.inlets, cable.to.port)] as const;
      if (runsBack(from, to)) return [];
      const route = wayRound(from, to, nodes, strand);
      expect(route.isHidden || !pointsAlong(route).some((point) => isInside(nodes, point)), name).toBe(true);
      return route;
    });
  });
  expect(routes.filter(({ isHidden }) => isHidden).length / routes.length).toBeLessThan(0.02);
});
