// What each of the page's tabs provides, and what it is given.

import type { Spot } from "#viewer/board.js";
import type { Scene } from "#viewer/scene.js";

import type { Bytes, Cover, Puzzle, Question } from "./engine/calls.js";
import { type Engine, Refusal } from "./engine/engine.js";
import { BadLink, type Fields, type Link } from "./link.js";
import type { Notice } from "./notice.js";
import type { Stage } from "./stage.js";

/** All that an activity puts on the screen. It is worked out afresh from the activity's state. */
export interface View {
  scene: Scene;
  notice: Notice;
  /** Whether the controls that play a tour take the place of the activity's own, below the board. */
  isPlayable?: boolean;
  /** What the Keep tab can save. */
  cover?: Cover;
  puzzle?: Puzzle;
  faulty?: Question;
  /** The fields of a link to it, or why it has none. */
  link: Fields | string;
}

export interface Activity {
  /** The `kind` of its links. */
  readonly kind: string;
  /** Whether it is kept from one visit to the next. */
  readonly isRemembered?: boolean;
  /** Also brings its own controls up to date. */
  view(): View;
  /** Its tab was opened, and is on the screen. */
  enter?(): unknown;
  leave?(): void;
  /** Takes the state that a link holds, or fails and changes nothing. */
  restore(link: Link): unknown;
  /** A square was tapped, or chosen with the keyboard. */
  pick?(spot: Spot): unknown;
  /** The pointer or the keyboard is over a square. It gives what there is to say of that square. */
  point?(spot: Spot): string;
  paint?(spot: Spot, isFirst: boolean): void;
  /** A key was pressed on the board. It tells whether it used the key. */
  press?(key: string): boolean;
}

export interface Context {
  engine: Engine;
  stage: Stage;
  /** Shows the open activity's view. Call it after any change. */
  update: () => void;
}

/** A seed that is short enough to read out to a class. */
export const newSeed = () => String(crypto.getRandomValues(new Uint32Array(1))[0] % 1_000_000);

export function sceneOf({ route, verdict }: Cover): Scene {
  const isTour = verdict !== "tourney";
  return { route, step: route.length, knight: isTour, numbers: isTour, byCycle: !isTour };
}

/** The cover that a link carries. */
export async function unpack(engine: Engine, data: Bytes): Promise<Cover> {
  try {
    return (await engine.run("unpack", null, { data, doing: "Opening the link" })).cover;
  } catch (error) {
    throw error instanceof Refusal && error.kind !== "limit" ? new BadLink() : error;
  }
}
