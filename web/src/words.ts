// Saying things plainly.

import { type Route, type Size, nameOf, numberOf } from "#viewer/route.js";

import type { Cover } from "./engine/calls.js";

export const sizeOf = ({ width, height }: Size) => `${width}\u00a0×\u00a0${height}`;

export const plural = (count: number, noun: string) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A message, which starts with a small letter and has no full stop, in a sentence of its own. */
export const sentence = (lead: string, message: string) => `${lead}: ${message}.`;

/** A heading for a cover, and a sentence that says what it is. */
export function describe({ verdict, route }: Cover): { heading: string; text: string } {
  const all = `all ${plural(route.squares, "square")} once each`;
  const [first, last] = [1, route.length].map((step) => nameOf(route, route.walk[step]));
  const walk = `The knight starts on ${first}, visits ${all}, and ends on ${last}`;
  switch (verdict) {
    case "closed":
      return { heading: `A closed tour of ${sizeOf(route)}`, text: `${walk}, one move from where it began.` };
    case "open":
      return { heading: `An open tour of ${sizeOf(route)}`, text: `${walk}.` };
    case "tourney":
      return {
        heading: `A tourney of ${plural(route.cycleStarts.length, "loop")}`,
        text: `Each loop of knight’s moves has one colour. Between them the loops visit ${all}.`,
      };
  }
}

/** What a route has on a square. */
export function describeSquare(route: Route, at: number): string {
  if (!route.place[at]) return "";
  return `number ${numberOf(route, at)}${route.cycleStarts.length > 1 ? ` of loop ${route.cycleOf[at] + 1}` : ""}`;
}
