// The html format: one tour, with controls to play it.

import { BoardView } from "./board.js";
import { Player } from "./player.js";
import { nameOf, numberOf, traceRoute } from "./route.js";

/** @import { Spot } from "./board.js" */
/** @import { Scene, Theme } from "./scene.js" */

/**
 * What html.rs puts in the page.
 * @typedef {Omit<Theme, "holeShade"> & Pick<Scene, "rails" | "numbers" | "chequered" | "coordinates" | "lineWidth"> & {
 *   width: number, height: number, start: number, view: number[], moves: string }} Data
 */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function find(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no #${id}`);
}

/** @type {unknown} */
const parsed = JSON.parse(find("tour", HTMLScriptElement).text);
const data = /** @type {Data} */ (parsed);
const digits = new TextEncoder().encode(data.moves);
const tour = traceRoute(
  data,
  digits.map((digit) => digit - 48),
  data.start,
);
const isTourney = tour.cycleStarts.length > 1;
Object.assign(document.body.style, { background: data.paper, color: data.ink });

/** @type {Scene} */
const shown = { ...data, route: tour, step: tour.length, knight: true, byCycle: isTourney };
const board = new BoardView(find("board", HTMLCanvasElement), shown, { ...data, holeShade: 0.7 });
const player = new Player(board, {
  play: find("play", HTMLButtonElement),
  back: find("back", HTMLButtonElement),
  forward: find("forward", HTMLButtonElement),
  scrub: find("scrub", HTMLInputElement),
  step: find("step", HTMLOutputElement),
});

/** @param {Spot} spot */
board.onHover = ({ at, x, y }) => {
  const cycle = isTourney ? ` of cycle ${tour.cycleOf[at]}` : "";
  const what = tour.place[at] ? `number ${numberOf(tour, at)}${cycle}` : "a hole";
  const text = `${nameOf(tour, at)} (${Math.floor(x)},${Math.floor(y)}): ${what}`;
  find("pointed", HTMLOutputElement).value = at < 0 ? "\u00a0" : text;
  board.pointed = at;
  board.redraw();
};

/**
 * @param {string} id
 * @param {"rails" | "byCycle"} option
 */
function tickBox(id, option) {
  const box = find(id, HTMLInputElement);
  box.checked = shown[option] ?? false;
  box.onchange = () => board.show(Object.assign(shown, { [option]: box.checked }));
  return () => box.click();
}

/**
 * @param {string} id
 * @param {() => void} action
 */
const button = (id, action) => (find(id, HTMLButtonElement).onclick = action);

const [leap, nudge] = [Math.ceil(tour.length / 20), 80 * devicePixelRatio];
/** @type {Partial<Record<string, () => void>>} */
const keys = {
  " ": () => player.toggle(),
  arrowleft: () => player.goBy(-1),
  arrowright: () => player.goBy(1),
  pageup: () => player.goBy(-leap),
  pagedown: () => player.goBy(leap),
  home: () => player.goTo(1),
  end: () => player.goTo(tour.length),
  "+": button("in", () => board.zoom(1.5)),
  "=": () => board.zoom(1.5),
  "-": button("out", () => board.zoom(1 / 1.5)),
  0: button("fit", () => board.fit()),
  w: () => board.pan(0, nudge),
  a: () => board.pan(nudge, 0),
  s: () => board.pan(0, -nudge),
  d: () => board.pan(-nudge, 0),
  r: tickBox("rails", "rails"),
  c: tickBox("cycles", "byCycle"),
};
onkeydown = (event) => {
  const action = keys[event.key.toLowerCase()];
  // On a button, a box or a menu, the space bar does what it always does.
  const isOnControl = event.target instanceof Element && event.target.matches("button, select, [type=checkbox]");
  if (!action || (event.key === " " && isOnControl) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
};

button("restart", () => player.playFrom(1));
const speed = find("speed", HTMLSelectElement);
speed.onchange = () => (player.speed = Number(speed.value));
player.goTo(tour.length);
board.fit(data.view);
board.draw();
