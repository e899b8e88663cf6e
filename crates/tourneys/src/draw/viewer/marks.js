// What is drawn over and around a route: marks, the knight and the coordinates.

import { fileName } from "./route.js";
import { MARGIN } from "./scene.js";

/** @import { Frame, Mark } from "./scene.js" */

/** A knight's outline and its eye, as an SVG path in a box of 100 by 100. */
export const KNIGHT =
  "M23 92H81V85C81 81 79 79 76 78C81 50 77 22 52 15L47 4L41 16C34 19 29 25 26 32L13 53C11 57 13 61 17 63" +
  "C21 66 26 65 29 61L33 56C39 56 44 54 48 49C48 61 33 65 30 78C26 79 23 81 23 85Z" +
  "M35 34A3.2 3.2 0 1 0 41.4 34A3.2 3.2 0 1 0 35 34Z";

/** @param {Frame} frame */
export function drawTints(frame) {
  const { pen, side } = frame;
  pen.globalAlpha = 0.35;
  for (const mark of frame.scene.marks ?? []) {
    if (mark.kind !== "tint") continue;
    const [x, y] = frame.centreOf(mark.at);
    pen.fillStyle = mark.colour;
    // On whole pixels, so that no seam shows between two tinted squares.
    const [left, top] = [Math.round(x - side / 2), Math.round(y - side / 2)];
    pen.fillRect(left, top, Math.round(x + side / 2) - left, Math.round(y + side / 2) - top);
  }
  pen.globalAlpha = 1;
}

/** @param {Frame} frame */
export function drawMarks(frame) {
  for (const mark of frame.scene.marks ?? []) drawMark(frame, mark);
}

/**
 * @param {Frame} frame
 * @param {Mark} mark
 */
export function drawMark(frame, mark) {
  const { pen, side, theme } = frame;
  const centre = frame.centreOf(mark.at);
  // Rings and flags must be found even on a board whose squares are too small to see.
  const large = Math.max(0.44 * side, 8 * devicePixelRatio);
  switch (mark.kind) {
    case "tint":
      return;
    case "ring":
      return frame.disc(centre, large, null, mark.colour);
    case "dot":
      return frame.disc(centre, 0.17 * side, mark.colour, null);
    case "flag":
      frame.disc(centre, Math.max(0.33 * side, 9 * devicePixelRatio), mark.colour, theme.paper);
      return frame.write(mark.text, centre, Math.max(0.38 * side, 11 * devicePixelRatio), theme.paper, 700);
    case "text":
    case "badge": {
      const { radius, size } = frame.label(mark.text.length);
      if (size < 5 * devicePixelRatio) return;
      const isBadge = mark.kind === "badge";
      frame.disc(centre, 1.15 * radius, isBadge ? mark.colour : theme.paper, isBadge ? null : mark.colour);
      return frame.write(mark.text, centre, 1.08 * size, isBadge ? theme.paper : mark.colour, isBadge ? 700 : 500);
    }
    default:
      pen.lineWidth = (mark.kind === "line" ? 1 : 2) * frame.lineWidth;
      pen.lineCap = "round";
      pen.strokeStyle = mark.colour;
      pen.setLineDash(mark.kind === "dashes" ? [0.6 * pen.lineWidth, 1.8 * pen.lineWidth] : []);
      pen.beginPath();
      pen.moveTo(...centre);
      pen.lineTo(...frame.centreOf(mark.to));
      pen.stroke();
      pen.setLineDash([]);
  }
}

/**
 * Draws a ring where the walk began, and the knight where it is now.
 * @param {Frame} frame
 */
export function drawKnight(frame) {
  const { pen, route, scene, theme } = frame;
  const [from, to] = [Math.floor(scene.step), Math.ceil(scene.step)].map((step) => frame.centreOf(route.walk[step]));
  const [share, size] = [scene.step % 1, Math.max(0.84 * frame.side, 22 * devicePixelRatio)];
  if (scene.step > 1) drawMark(frame, { kind: "ring", at: route.walk[1], colour: theme.ink });
  const [x, y] = [0, 1].map((axis) => from[axis] + share * (to[axis] - from[axis]) - size / 2);
  const outline = new Path2D(KNIGHT);
  pen.save();
  pen.setTransform(size / 100, 0, 0, size / 100, x, y);
  pen.lineWidth = 10;
  pen.lineJoin = "round";
  pen.strokeStyle = theme.paper;
  pen.stroke(outline);
  pen.fillStyle = theme.ink;
  pen.fill(outline, "evenodd");
  pen.restore();
}

/**
 * Names the files and ranks beside the board, or along the canvas's edge when the board runs past it.
 * @param {Frame} frame
 */
export function drawCoordinates(frame) {
  const { pen, route, side, theme } = frame;
  const { width: across, height: down } = pen.canvas;
  const [margin, size] = [MARGIN * devicePixelRatio, 11.5 * devicePixelRatio];
  const [left, right, top, bottom] = frame.visible(0);
  const digits = String(route.height).length;
  const wide = Math.max(margin, 0.7 * size * digits);
  const [edgeX, edgeY] = [Math.max(wide, frame.left), Math.min(down - margin, frame.top + route.height * side)];
  /** @param {number} room The pixels that a label needs. */
  const every = (room) => {
    const power = 10 ** Math.max(0, Math.floor(Math.log10(room / side)));
    return power * ([1, 2, 5].find((factor) => factor * power * side >= room) ?? 10);
  };
  pen.fillStyle = theme.paper;
  if (edgeX > frame.left) pen.fillRect(0, 0, edgeX, down);
  if (edgeY === down - margin) pen.fillRect(0, edgeY, across, margin);
  pen.globalAlpha = 0.7;
  const files = every(side > 14 * devicePixelRatio ? 0.9 * size * fileName(right - 1).length : 3.5 * size);
  for (let x = Math.ceil(left / files) * files; x < right; x += files) {
    const centre = frame.centreX(x);
    if (centre >= edgeX) frame.write(fileName(x), [centre, edgeY + margin / 2], size, theme.ink);
  }
  const ranks = every(side > 14 * devicePixelRatio ? size : 3 * size);
  for (let rank = Math.ceil((route.height - bottom + 1) / ranks) * ranks; rank <= route.height - top; rank += ranks) {
    const centre = frame.centreY(route.height - rank);
    if (centre <= edgeY) frame.write(String(rank), [edgeX - wide / 2, centre], size, theme.ink);
  }
  pen.globalAlpha = 1;
}
