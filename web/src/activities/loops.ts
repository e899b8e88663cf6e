// Rails and colours, as the Watch tab shows them.

import { DX, DY, type Route, eachRailAt } from "#viewer/route.js";
import type { Mark } from "#viewer/scene.js";

import type { Rail } from "../engine/calls.js";

/** The rails that are drawn, in reading order. */
export function railsOf(route: Route): Rail[] {
  const rails: Rail[] = [];
  const step = (m: number) => DX[m] + route.width * DY[m];
  route.moves.forEach((_, at) =>
    eachRailAt(route, at, (m, cross) => rails.push([at, at + step(m), at + step(m) + step(cross), at + step(cross)])),
  );
  return rails;
}

/** The rail whose middle is nearest to a place, if that is within a square's side. */
export function railNear({ width }: Route, rails: Rail[], x: number, y: number): Rail | undefined {
  const middle = (a: number, b: number) => (a + b + 1) / 2;
  let [nearest, least]: [Rail | undefined, number] = [undefined, 1];
  for (const rail of rails) {
    const [top, , bottom] = rail;
    const dx = middle(top % width, bottom % width) - x;
    const distance = Math.hypot(dx, middle(Math.floor(top / width), Math.floor(bottom / width)) - y);
    if (distance < least) [nearest, least] = [rail, distance];
  }
  return nearest;
}

/** A rail's two moves in bold, and dashes for the two that a switch would put in their place. */
export const markRail = ([a, b, c, d]: Rail, colour: string): Mark[] => [
  { kind: "bold", at: a, to: b, colour },
  { kind: "bold", at: c, to: d, colour },
  { kind: "dashes", at: b, to: c, colour },
  { kind: "dashes", at: d, to: a, colour },
];

const lengthsOf = ({ cycleStarts, length }: Route) =>
  cycleStarts.map((start, cycle) => (cycleStarts[cycle + 1] ?? length) - start);

/**
 * Colours for the loops after a change, so that the eye can follow it. A loop keeps the colour of the longest old loop
 * that it shares a square with. Of the parts of a loop that was split, only the longest does.
 */
export function inheritColours(before: Route, colours: number[], after: Route, paletteSize: number): number[] {
  const [oldLengths, lengths] = [lengthsOf(before), lengthsOf(after)];
  const parents = lengths.map(() => -1);
  for (const at of after.walk.subarray(1, after.length + 1)) {
    const [cycle, parent] = [after.cycleOf[at], before.cycleOf[at]];
    if (parents[cycle] < 0 || oldLengths[parent] > oldLengths[parents[cycle]]) parents[cycle] = parent;
  }
  const [inherited, claimed] = [lengths.map(() => -1), new Set<number>()];
  const uses = Array<number>(paletteSize).fill(0);
  for (const cycle of [...lengths.keys()].sort((a, b) => lengths[b] - lengths[a])) {
    if (claimed.has(parents[cycle])) continue;
    claimed.add(parents[cycle]);
    inherited[cycle] = colours[parents[cycle]] % paletteSize;
    uses[inherited[cycle]] += lengths[cycle];
  }
  return inherited.map((colour, cycle) => {
    if (colour >= 0) return colour;
    const rarest = uses.indexOf(Math.min(...uses));
    uses[rarest] += lengths[cycle];
    return rarest;
  });
}
