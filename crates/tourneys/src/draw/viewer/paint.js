// Drawing a scene. Each frame is drawn afresh from the squares in view, so its cost does not grow with the board.

import { drawCoordinates, drawKnight, drawMarks, drawTints } from "./marks.js";
import { DX, DY, END, HOLE, eachRailAt, numberOf } from "./route.js";

/** @import { Frame } from "./scene.js" */

// With more squares than this in view, strokes would take too long, so moves are plotted straight into pixels.
const STROKED_SQUARES = 26000;
const WOOD = "#8a744e";

/** @type {ImageData | undefined} */
let plotted;

/** @param {Frame} frame */
export function paint(frame) {
  const { pen, scene, theme } = frame;
  const [left, right, top, bottom] = frame.visible(0);
  if ((right - left) * (bottom - top) > STROKED_SQUARES) {
    plotMoves(frame);
    drawTints(frame);
  } else {
    pen.fillStyle = theme.paper;
    pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
    fillSquares(frame);
    drawTints(frame);
    strokeMoves(frame);
    if (scene.rails) dotRails(frame);
    if (scene.numbers) writeNumbers(frame);
  }
  drawMarks(frame);
  if (scene.knight && scene.route.length) drawKnight(frame);
  if (scene.coordinates) drawCoordinates(frame);
}

/**
 * A move shows once the knight has made it. The last step closes the last cycle.
 * @param {Frame} frame
 */
function lastMadePlace({ scene, route }) {
  return scene.step >= route.length ? route.length : Math.floor(scene.step) - 1;
}

/** @param {string} colour */
function asPixel(colour) {
  const bytes = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
}

/** @param {Frame} frame */
function plotMoves(frame) {
  const { pen, route, side, theme } = frame;
  const { width: across, height: down } = pen.canvas;
  if (plotted?.width !== across || plotted.height !== down) plotted = pen.createImageData(across, down);
  const pixels = new Uint32Array(plotted.data.buffer).fill(asPixel(theme.paper));
  const [shades, rail, made] = [frame.colours.map(asPixel), asPixel(theme.railColour), lastMadePlace(frame)];
  const dots = Math.ceil(2 * side);
  /** @type {(x: number, y: number, m: number, colour: number) => void} */
  const plot = (x, y, m, colour) => {
    const dx = (DX[m] * side) / dots;
    const dy = (DY[m] * side) / dots;
    for (let dot = 0, px = frame.centreX(x), py = frame.centreY(y); dot < dots; dot++, px += dx, py += dy) {
      if (px >= 0 && px < across && py >= 0 && py < down) pixels[(py | 0) * across + (px | 0)] = colour;
    }
  };
  const { moves, place } = route;
  frame.eachVisible(2, (at, x, y) => {
    if (moves[at] < END && place[at] <= made) plot(x, y, moves[at], shades[frame.shadeOf(at)]);
  });
  if (frame.scene.rails) frame.eachVisible(4, (at, x, y) => eachRailAt(route, at, (m) => plot(x, y, m, rail)));
  pen.putImageData(plotted, 0, 0);
}

/** @param {Frame} frame */
function fillSquares(frame) {
  const { pen, route, side, theme } = frame;
  const [light, dark, holes] = [new Path2D(), new Path2D(), new Path2D()];
  // A chequer of tiny squares only shimmers.
  const isFine = side < 7 * devicePixelRatio;
  frame.eachVisible(0, (at, x, y) => {
    const [left, top] = [Math.round(frame.left + x * side), Math.round(frame.top + y * side)];
    const path = route.moves[at] === HOLE ? holes : !isFine && (x + y + route.height) % 2 === 1 ? dark : light;
    path.rect(left, top, Math.round(frame.left + (x + 1) * side) - left, Math.round(frame.top + (y + 1) * side) - top);
  });
  /** @type {(path: Path2D, colour: string, strength: number) => void} */
  const fill = (path, colour, strength) => {
    pen.globalAlpha = strength;
    pen.fillStyle = colour;
    if (strength) pen.fill(path);
    pen.globalAlpha = 1;
  };
  fill(holes, theme.ink, theme.holeShade);
  if (!frame.scene.chequered) return;
  // On dark paper more wood makes a lighter square.
  const isPaperDark = parseInt(theme.ink.slice(3, 5), 16) > 128;
  fill(light, WOOD, isPaperDark && !isFine ? 0.27 : 0.1);
  fill(dark, WOOD, isPaperDark ? 0.1 : 0.27);
}

/** @param {Frame} frame */
function strokeMoves(frame) {
  const { pen, route, side, scene } = frame;
  const [paths, made] = [frame.colours.map(() => new Path2D()), lastMadePlace(frame)];
  frame.eachVisible(2, (at, x, y) => {
    const m = route.moves[at];
    const share = route.place[at] <= made ? 1 : route.place[at] === made + 1 ? scene.step % 1 : 0;
    if (m >= END || !share) return;
    const path = paths[frame.shadeOf(at)];
    path.moveTo(frame.centreX(x), frame.centreY(y));
    path.lineTo(frame.centreX(x + share * DX[m]), frame.centreY(y + share * DY[m]));
  });
  pen.lineWidth = scene.lineWidth ? scene.lineWidth * side : frame.lineWidth;
  pen.lineCap = side > 20 ? "round" : "butt";
  paths.forEach((path, shade) => {
    pen.strokeStyle = frame.colours[shade];
    pen.stroke(path);
  });
}

/**
 * Rails overlap so much that only a mark in the middle of each can be read.
 * @param {Frame} frame
 */
function dotRails(frame) {
  const { pen } = frame;
  const [path, reach] = [new Path2D(), Math.max(1.5, 0.13 * frame.side)];
  frame.eachVisible(4, (at, x, y) =>
    eachRailAt(frame.route, at, (m, cross) => {
      const [px, py] = [frame.centreX(x + (DX[m] + DX[cross]) / 2), frame.centreY(y + (DY[m] + DY[cross]) / 2)];
      path.moveTo(px - reach, py);
      path.lineTo(px, py - reach);
      path.lineTo(px + reach, py);
      path.lineTo(px, py + reach);
      path.lineTo(px - reach, py);
    }),
  );
  pen.lineWidth = reach / 2;
  pen.strokeStyle = frame.theme.paper;
  pen.stroke(path);
  pen.fillStyle = frame.theme.ink;
  pen.fill(path);
}

/** @param {Frame} frame */
function writeNumbers(frame) {
  const { route, scene, theme } = frame;
  // The 100 of a 10x10 board is squeezed, so that it does not swell every disc.
  const digits = String(route.squares - 1).length;
  const { radius, size } = frame.label(digits);
  if (size < 9 * devicePixelRatio) return;
  frame.eachVisible(0, (at) => {
    const isUnderKnight = scene.knight && route.place[at] === scene.step;
    if (!route.place[at] || route.place[at] > scene.step || isUnderKnight) return;
    frame.disc(frame.centreOf(at), radius, theme.paper, frame.colours[frame.shadeOf(at)]);
    const text = String(numberOf(route, at));
    frame.write(text, frame.centreOf(at), text.length > Math.max(2, digits) ? 0.8 * size : size, theme.ink);
  });
}
