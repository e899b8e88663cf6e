// The board on the page, with its keyboard and the controls that play a tour.

import { BoardView, type Spot } from "#viewer/board.js";
import { Player } from "#viewer/player.js";
import { HOLE, nameOf, routeOfPath } from "#viewer/route.js";

import type { Activity, View } from "./activity.js";
import { button, element, input, menu, part } from "./dom.js";
import { attempt } from "./notice.js";
import { colours } from "./theme.js";
import { describeSquare } from "./words.js";

const ARROWS: Partial<Record<string, number[]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOM = 1.6;

export class Stage {
  readonly board: BoardView;
  readonly player: Player;
  #activity?: Activity;
  #wantsNumbers = true;
  #cursor = 0;

  constructor() {
    const canvas = element("board", HTMLCanvasElement);
    const route = routeOfPath({ width: 8, height: 8 }, []);
    this.board = new BoardView(canvas, { route, step: 0, chequered: true, coordinates: true }, colours());
    this.board.isAnchored = true;
    this.player = new Player(this.board, {
      play: button("play"),
      back: button("back"),
      forward: button("forward"),
      scrub: input("scrub"),
      step: element("step", HTMLOutputElement),
    });
    this.board.onHover = (spot) => {
      this.board.pointed = -1;
      this.#tell(spot);
    };
    this.board.onPick = (spot) => this.#pick(spot);
    canvas.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event)) event.preventDefault();
    };
    canvas.onfocus = () => canvas.matches(":focus-visible") && this.#moveCursor(0, 0);
    canvas.onblur = () => this.board.onHover({ at: -1, x: NaN, y: NaN });
    button("zoom-in").onclick = () => this.board.zoom(ZOOM);
    button("zoom-out").onclick = () => this.board.zoom(1 / ZOOM);
    button("numbers").onclick = () => {
      this.board.scene.numbers = this.#wantsNumbers = !this.#wantsNumbers;
      button("numbers").setAttribute("aria-pressed", String(this.#wantsNumbers));
      this.board.redraw();
    };
    button("zoom-fit").onclick = () => this.board.fit();
    menu("speed").onchange = () => (this.player.speed = Number(menu("speed").value));
  }

  show(activity: Activity, { scene, notice, isPlayable = false }: View) {
    const { board } = this;
    const before = board.scene;
    const isSameRoute = scene.route === before.route;
    this.#activity = activity;
    board.theme = colours();
    board.onPaint = activity.paint?.bind(activity) ?? null;
    board.canvas.classList.toggle("painted", board.onPaint !== null);
    board.canvas.setAttribute("aria-label", `The board. ${notice.heading}`);
    const [step, numbers] = [isSameRoute ? before.step : scene.step, scene.numbers && this.#wantsNumbers];
    board.show({ chequered: true, coordinates: true, ...scene, step, numbers });
    button("numbers").hidden = !scene.numbers;
    if (!isSameRoute) {
      this.player.speed = Number(menu("speed").value);
      this.player.goTo(scene.step);
      part("pointed").textContent = "";
    }
    if (scene.route.width !== before.route.width || scene.route.height !== before.route.height) this.#cursor = 0;
    // On a phone the controls are below the board, which may be off the screen when they change it.
    const isTyping = document.activeElement?.matches("textarea, input:not([type=checkbox], [type=radio])");
    if (!isSameRoute && !isTyping) board.canvas.scrollIntoView({ block: "nearest" });
    for (const bar of part("bars").querySelectorAll<HTMLElement>(".bar")) {
      const isShown = bar.id === (isPlayable ? "player" : `${activity.kind}-bar`);
      if (!isShown && bar.contains(document.activeElement)) board.canvas.focus({ preventScroll: true });
      bar.hidden = !isShown;
    }
  }

  /** The square that the keyboard is on. */
  get cursor(): number {
    return this.#cursor;
  }

  /** Puts the keyboard on a square, so that it goes on from there. */
  follow(at: number) {
    this.#cursor = at;
    if (this.board.pointed >= 0) this.board.pointAt(at);
  }

  #pick(spot: Spot) {
    if (spot.at < 0) return;
    this.#cursor = spot.at;
    attempt(() => this.#activity?.pick?.(spot));
  }

  #tell(spot: Spot): string {
    const { route } = this.board.scene;
    const own = this.#activity?.point?.(spot) ?? "";
    const what = own || (route.moves[spot.at] === HOLE ? "not on the board" : describeSquare(route, spot.at));
    const text = spot.at < 0 ? "" : [nameOf(route, spot.at), what].filter(Boolean).join(": ");
    part("pointed").textContent = text;
    this.board.redraw();
    return text;
  }

  #cursorSpot(): Spot {
    const { width } = this.board.scene.route;
    return { at: this.#cursor, x: (this.#cursor % width) + 0.5, y: Math.floor(this.#cursor / width) + 0.5 };
  }

  #moveCursor(dx: number, dy: number) {
    const [{ width, height }, { x, y }] = [this.board.scene.route, this.#cursorSpot()];
    const within = (place: number, size: number) => Math.max(0, Math.min(size - 1, Math.floor(place)));
    this.#cursor = within(y + dy, height) * width + within(x + dx, width);
    this.board.pointAt(this.#cursor);
    part("spoken").textContent = this.#tell(this.#cursorSpot());
  }

  #press({ key, shiftKey }: KeyboardEvent): boolean {
    const [arrow, { onPaint }] = [ARROWS[key], this.board];
    if (this.#activity?.press?.(key)) return true;
    if (arrow) {
      if (shiftKey) onPaint?.(this.#cursorSpot(), true);
      const stride = shiftKey && !onPaint ? 10 : 1;
      this.#moveCursor(stride * arrow[0], stride * arrow[1]);
      if (shiftKey) onPaint?.(this.#cursorSpot(), false);
    } else if (key === "Enter" || key === " ") {
      if (onPaint) onPaint(this.#cursorSpot(), true);
      else this.#pick(this.#cursorSpot());
      this.#moveCursor(0, 0);
    } else if (["+", "=", "-"].includes(key)) {
      this.board.zoom(key === "-" ? 1 / ZOOM : ZOOM);
      this.#moveCursor(0, 0);
    } else {
      return false;
    }
    return true;
  }
}
