// What the engine can be asked, and what it answers. The other side is web/engine/src/lib.rs.
// A square is its place in reading order, from 0.

import type { Route, Size } from "#viewer/route.js";

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Board extends Size {
  holes?: number[];
}

/** A checked tour or tourney. */
export interface Cover {
  verdict: "closed" | "open" | "tourney";
  /** In the `packed` format, which is how the engine takes it back. */
  packed: Bytes;
  route: Route;
}

export interface Recipe extends Board {
  open: boolean;
  start?: number;
  end?: number;
  symmetry?: string;
  generator: string;
  kind?: "tourney";
  obfuscate: boolean;
  seed: string;
}

export interface Position extends Board {
  closed: boolean;
  path: number[];
}

/** A number, and the square that it is on. */
export type Visit = [number: number, at: number];

export interface Attempt {
  board: Board;
  visits: Visit[];
  /** The two ends of a step that is no knight's move, or one square. */
  fault: number[];
}

/** A file to check. */
export interface Question {
  data: Bytes;
  /** Which of its tours, from 0. */
  index: number;
  /** The size that the tour must have, as the person typed it. */
  size?: string;
}

export type Verdict = { reading: string; count: number; firstWrong: number | null; unread: string | null } & (
  { cover: Cover } | { fault: string; attempt: Attempt | null }
);

export interface Puzzle extends Board {
  closed: boolean;
  clues: Visit[];
}

export interface PuzzleOrder extends Board {
  grade: string;
  closed: boolean;
  seed: string;
}

export interface Sheet {
  format: string;
  paper: string;
  title?: string;
}

export type Hint =
  | { kind: "step"; number: number; at: number; because: number[]; text: string }
  | { kind: "mistake"; number: number; at: number; text: string }
  | { kind: "solved" };

/** The squares round a rail. The first two share a move, and so do the last two. */
export type Rail = number[];

interface Made {
  cover: Cover;
}

/** For each call, its input and its output. Those that take a cover, a file or a picture take it as bytes. */
export interface Calls {
  version: [null, string];
  make: [Recipe, Made];
  canMake: [Recipe, boolean];
  unpack: [null, Made];
  check: [Omit<Question, "data">, Verdict];
  rework: [{ action: "join" | "shatter" | "obfuscate"; method: string; seed: string }, Made];
  joiningRail: [null, Rail | null];
  switch: [Rail, Made];
  save: [{ format: string; title?: string }, Bytes];
  saveAttempt: [Omit<Question, "data"> & { format: string; title?: string }, Bytes];
  moves: [Position, { moves: [at: number, onward: number][]; won: boolean }];
  finish: [Position, Made];
  hint: [Position, number | null];
  letters: [{ text: string; side: number }, Board];
  silhouette: [{ invert: boolean; side: number }, Board];
  fit: [Board & { seed: string }, Made & { added: number[]; removed: number[] }];
  puzzle: [PuzzleOrder, Puzzle];
  puzzleHint: [Puzzle & { entries: Visit[] }, Hint];
  savePuzzle: [Puzzle & Sheet, Bytes];
  worksheet: [PuzzleOrder & Sheet & { count: number }, Bytes];
}

export interface Request {
  call: keyof Calls;
  input: unknown;
  data?: Bytes;
  seconds?: number;
}

export interface Fault {
  kind: "noTour" | "limit" | "gaveUp" | "usage" | "unreadable" | "crash";
  message: string;
}

export type Reply = { output: unknown } | { fault: Fault };

export interface Progress {
  stage: string;
  /** How much of the stage is done, from 0 to 1, or less than 0 if no stage is under way. */
  share: number;
  samples: number;
}
