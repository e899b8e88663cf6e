// A board on a canvas, which a mouse or fingers can point at, pan and zoom.

import { drawMark } from "./marks.js";
import { paint } from "./paint.js";
import { Frame, MARGIN } from "./scene.js";

/** @import { Scene, Theme } from "./scene.js" */

/**
 * A place on the board: its square, or -1 if it is off the board, and its column and row with their fractions.
 * @typedef {{ at: number, x: number, y: number }} Spot
 */

/** A press that moves fewer CSS pixels than this is a tap. */
const TAP = 8;

export class BoardView {
  /** @type {(spot: Spot) => void} */
  onHover = () => undefined;
  /** @type {(spot: Spot) => void} */
  onPick = () => undefined;
  /**
   * If it is set, dragging paints in place of panning.
   * @type {((spot: Spot, isFirst: boolean) => void) | null}
   */
  onPaint = null;
  /** The square that is ringed, or -1. */
  pointed = -1;
  /** Whether the board must stay in view, as within a page that scrolls. */
  isAnchored = false;

  #view = { left: 0, top: 0, side: 1 };
  /** @type {number[] | undefined} */
  #region;
  /** @type {Map<number, number[]>} */
  #pressed = new Map();
  #travel = 0;
  #isDue = false;
  #pen;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   * @param {Theme} theme
   */
  constructor(canvas, scene, theme) {
    this.canvas = canvas;
    this.scene = scene;
    this.theme = theme;
    this.#pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#listen();
    this.#resize();
    new ResizeObserver(() => this.#resize()).observe(canvas);
  }

  /**
   * Shows another scene. The view stays, if the board's size does.
   * @param {Scene} scene
   */
  show(scene) {
    const { width, height } = this.scene.route;
    this.scene = scene;
    if (scene.route.width === width && scene.route.height === height) return this.redraw();
    this.pointed = -1;
    this.fit();
  }

  redraw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => this.#isDue && this.draw());
  }

  draw() {
    this.#isDue = false;
    const frame = new Frame(this.#pen, this.scene, this.theme, this.#view);
    paint(frame);
    if (this.pointed >= 0) drawMark(frame, { kind: "ring", at: this.pointed, colour: this.theme.palette[0] });
  }

  /** @param {number[]} [region] The left, top, width and height of the squares to fit, if not all. */
  fit(region) {
    const { canvas, scene } = this;
    const [x, y, across, down] = region ?? [0, 0, scene.route.width, scene.route.height];
    const side = this.#sideToFit(across, down);
    this.#region = region;
    this.#place(canvas.width / 2 - (x + across / 2) * side, canvas.height / 2 - (y + down / 2) * side, side);
  }

  /** @param {number} factor */
  zoom(factor, x = this.canvas.width / 2, y = this.canvas.height / 2) {
    const { left, top, side } = this.#view;
    const whole = this.#sideToFit(this.scene.route.width, this.scene.route.height);
    const wanted = Math.max(whole * (this.isAnchored ? 1 : 0.3), Math.min(this.canvas.width / 2, side * factor));
    this.#place(x + ((left - x) * wanted) / side, y + ((top - y) * wanted) / side, wanted);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#place(this.#view.left + dx, this.#view.top + dy, this.#view.side);
  }

  /**
   * Rings a square, and pans to it if it is out of view.
   * @param {number} at
   */
  pointAt(at) {
    const [x, y] = new Frame(this.#pen, this.scene, this.theme, this.#view).centreOf(at);
    /** @type {(place: number, pixels: number) => number} */
    const shift = (place, pixels) => (place < 0 || place > pixels ? pixels / 2 - place : 0);
    this.pointed = at;
    this.pan(shift(x, this.canvas.width), shift(y, this.canvas.height));
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  #sideToFit(across, down) {
    const margins = 2 * MARGIN * devicePixelRatio;
    /** @param {number} pixels */
    const room = (pixels) => Math.max(1, pixels - margins);
    return Math.min(room(this.canvas.width) / across, room(this.canvas.height) / down);
  }

  /**
   * @param {number} left
   * @param {number} top
   * @param {number} side
   */
  #place(left, top, side) {
    const { canvas, scene } = this;
    if (this.isAnchored) {
      const margin = MARGIN * devicePixelRatio;
      /** @type {(edge: number, spare: number) => number} */
      const held = (edge, spare) =>
        spare >= 2 * margin ? spare / 2 : Math.min(margin, Math.max(spare - margin, edge));
      left = held(left, canvas.width - scene.route.width * side);
      top = held(top, canvas.height - scene.route.height * side);
      // While the whole board is in view there is nothing to pan, so a finger scrolls the page.
      canvas.classList.toggle("zoomed", side > 1.001 * this.#sideToFit(scene.route.width, scene.route.height));
    }
    this.#view = { left, top, side };
    this.redraw();
  }

  #resize() {
    const { canvas } = this;
    const [across, down] = [canvas.clientWidth, canvas.clientHeight].map((css) => Math.round(css * devicePixelRatio));
    if (!across || !down || (across === canvas.width && down === canvas.height)) return;
    [canvas.width, canvas.height] = [across, down];
    this.fit(this.#region);
    this.draw();
  }

  /** @param {MouseEvent} event */
  #position(event) {
    const box = this.canvas.getBoundingClientRect();
    return [(event.clientX - box.left) * devicePixelRatio, (event.clientY - box.top) * devicePixelRatio];
  }

  /**
   * @param {number[]} position
   * @returns {Spot}
   */
  #spot([px, py]) {
    const { width, height } = this.scene.route;
    const [x, y] = [(px - this.#view.left) / this.#view.side, (py - this.#view.top) / this.#view.side];
    const isOn = x >= 0 && x < width && y >= 0 && y < height;
    return { at: isOn ? Math.floor(y) * width + Math.floor(x) : -1, x, y };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const [from, to] = [this.#pressed.get(event.pointerId), this.#position(event)];
    if (!from) return this.onHover(this.#spot(to));
    this.#pressed.set(event.pointerId, to);
    this.#travel += Math.hypot(to[0] - from[0], to[1] - from[1]);
    const other = [...this.#pressed.values()].find((finger) => finger !== to);
    if (other) {
      /** @param {number[]} finger */
      const reach = ([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
      this.zoom(reach(to) / reach(from), other[0], other[1]);
    } else if (this.onPaint) {
      this.onPaint(this.#spot(to), false);
    } else {
      this.pan(to[0] - from[0], to[1] - from[1]);
    }
  }

  #listen() {
    const { canvas } = this;
    canvas.onpointerdown = (event) => {
      if (event.button !== 0) return;
      const position = this.#position(event);
      canvas.setPointerCapture(event.pointerId);
      this.#travel = this.#pressed.size ? Infinity : 0;
      this.#pressed.set(event.pointerId, position);
      this.onHover(this.#spot(position));
      if (this.#pressed.size === 1) this.onPaint?.(this.#spot(position), true);
    };
    canvas.onpointermove = (event) => this.#move(event);
    canvas.onpointerup = (event) => {
      const isTap = this.#pressed.delete(event.pointerId) && this.#travel < TAP * devicePixelRatio;
      if (isTap && !this.onPaint) this.onPick(this.#spot(this.#position(event)));
    };
    canvas.onpointercancel = (event) => this.#pressed.delete(event.pointerId);
    canvas.onpointerleave = (event) => event.pointerType === "mouse" && this.onHover({ at: -1, x: NaN, y: NaN });
    canvas.onwheel = (event) => {
      // Over a board in a page that scrolls, the wheel zooms only with Ctrl, which is what a pinch on a trackpad sends.
      const pageScrolls = document.documentElement.scrollHeight > innerHeight;
      if (pageScrolls && !event.ctrlKey) return;
      event.preventDefault();
      const [x, y] = this.#position(event);
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), x, y);
    };
  }
}
