// The knight's moves on a board, in the form that drawing needs. A square is its place in reading order.
//
// The files of this folder serve both the html format and the browser app. They are JavaScript with types in comments,
// so that building the crate needs no Node.js. The html format joins them into one script, so each import must fit on
// one line, and no two files may declare the same name.

export const DX = [2, 1, -1, -2, -2, -1, 1, 2];
export const DY = [-1, -2, -2, -1, 1, 2, 2, 1];

// What a square holds if not a move from 0 to 7.
export const END = 8;
export const HOLE = 9;
export const UNVISITED = 10;

/** @typedef {{ width: number, height: number }} Size */

/**
 * @typedef {object} Route
 * @property {number} width
 * @property {number} height
 * @property {Uint8Array} moves Each square's move to the next.
 * @property {Uint8Array} edges For each square, a bit for each move that is made from it or to it.
 * @property {Uint32Array} place Each square's place in the walk, from 1, or 0.
 * @property {Uint32Array} cycleOf Each square's cycle, from 0.
 * @property {Uint32Array} walk The square at each place.
 * @property {number[]} cycleStarts For each cycle, how many squares come before it.
 * @property {number} length How many squares are visited.
 * @property {number} squares How many are not holes.
 */

/**
 * Follows the moves from `start`, and then round every other cycle.
 * @param {Size} size
 * @param {Uint8Array} moves
 * @param {number} start
 * @returns {Route}
 */
export function traceRoute({ width, height }, moves, start) {
  const area = width * height;
  const edges = new Uint8Array(area);
  const [place, cycleOf, walk] = [new Uint32Array(area), new Uint32Array(area), new Uint32Array(area + 1)];
  const offsets = DX.map((dx, m) => dx + width * DY[m]);
  const cycleStarts = [];
  let length = 0;
  let squares = area;
  for (let scan = -1; scan < area; scan++) {
    const first = scan < 0 ? start : scan;
    if (scan >= 0 && moves[scan] === HOLE) squares--;
    if (moves[first] > END || place[first]) continue;
    const cycle = cycleStarts.push(length) - 1;
    for (let at = first; !place[at]; at += offsets[moves[at]]) {
      place[at] = ++length;
      walk[length] = at;
      if (cycle) cycleOf[at] = cycle;
      const m = moves[at];
      if (m === END) break;
      edges[at] |= 1 << m;
      edges[at + offsets[m]] |= 1 << (m ^ 4);
    }
  }
  return { width, height, moves, edges, place, cycleOf, walk, cycleStarts, length, squares };
}

/**
 * The move from one square to another, or -1 if no knight can make it.
 * @param {Size} size
 * @param {number} from
 * @param {number} to
 */
export function moveBetween({ width }, from, to) {
  const [dx, dy] = [(to % width) - (from % width), Math.floor(to / width) - Math.floor(from / width)];
  return DX.findIndex((x, m) => x === dx && DY[m] === dy);
}

/**
 * The route of a legal path, which may be unfinished or empty.
 * @param {Size & { holes?: number[] }} board
 * @param {number[]} path
 */
export function routeOfPath(board, path) {
  const moves = new Uint8Array(board.width * board.height).fill(UNVISITED);
  for (const hole of board.holes ?? []) moves[hole] = HOLE;
  path.forEach((at, step) => (moves[at] = step + 1 < path.length ? moveBetween(board, at, path[step + 1]) : END));
  return traceRoute(board, moves, path.length ? path[0] : 0);
}

/**
 * A square's number within its cycle.
 * @param {Route} route
 * @param {number} at
 */
export const numberOf = (route, at) => route.place[at] - route.cycleStarts[route.cycleOf[at]];

/** @param {number} x */
export function fileName(x) {
  let letters = "";
  for (let rest = x + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(97 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}

/**
 * A square's name, as in chess.
 * @param {Size} size
 * @param {number} at
 */
export const nameOf = ({ width, height }, at) => `${fileName(at % width)}${height - Math.floor(at / width)}`;

/**
 * Gives `visit` each rail whose top is this square, as the move that is present and the move that is absent.
 * @param {Route} route
 * @param {number} at
 * @param {(primary: number, cross: number) => void} visit
 */
export function eachRailAt({ width, edges }, at, visit) {
  for (let m = 4; m < 8; m++) {
    if (!((edges[at] >> m) & 1)) continue;
    for (let cross = 4; cross < 8; cross++) {
      const x = (at % width) + DX[cross];
      const parallel = x >= 0 && x < width && (edges[at + DX[cross] + width * DY[cross]] >> m) & 1;
      if (cross !== m && parallel && !(((edges[at] | edges[at + DX[m] + width * DY[m]]) >> cross) & 1)) visit(m, cross);
    }
  }
}
