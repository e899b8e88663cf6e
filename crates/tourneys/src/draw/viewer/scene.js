// What there is to draw, and where on the canvas it falls.

/** @import { Route } from "./route.js" */

/**
 * Colours are written as #rrggbb.
 * @typedef {object} Theme
 * @property {string} paper
 * @property {string} ink
 * @property {string} railColour
 * @property {string[]} gradient The colours along a tour.
 * @property {string[]} palette The colours that cycles take in turn.
 * @property {number} holeShade How strongly holes are inked in, from 0 to 1.
 */

/**
 * Something drawn on the board besides the route.
 * @typedef {{ kind: "tint" | "ring" | "dot", at: number, colour: string }
 *   | { kind: "text" | "badge" | "flag", at: number, colour: string, text: string }
 *   | { kind: "line" | "bold" | "dashes", at: number, to: number, colour: string }} Mark
 */

/**
 * @typedef {object} Scene
 * @property {Route} route
 * @property {number} step How much of the walk is shown. Between two whole numbers the knight is on its way.
 * @property {boolean} [numbers]
 * @property {boolean} [chequered]
 * @property {boolean} [coordinates]
 * @property {boolean} [knight]
 * @property {boolean} [rails]
 * @property {boolean} [byCycle]
 * @property {number[]} [cycleColours] Each cycle's place in the palette, if not its own number.
 * @property {number | null} [lineWidth] As a share of a square's side.
 * @property {Mark[]} [marks]
 */

/** The room for coordinates on each side of the board, in CSS pixels. */
export const MARGIN = 20;

/** One drawing of a scene. Lengths are in the canvas's own pixels. */
export class Frame {
  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Scene} scene
   * @param {Theme} theme
   * @param {{ left: number, top: number, side: number }} view The board's corner, and the side of a square.
   */
  constructor(pen, scene, theme, view) {
    this.pen = pen;
    this.scene = scene;
    this.route = scene.route;
    this.theme = theme;
    this.left = view.left;
    this.top = view.top;
    this.side = view.side;
    this.lineWidth = Math.min(0.8 + view.side / 18, 2 * devicePixelRatio + view.side / 50);
    this.colours = scene.byCycle ? theme.palette : theme.gradient;
  }

  /** @param {number} x */
  centreX(x) {
    return this.left + (x + 0.5) * this.side;
  }

  /** @param {number} y */
  centreY(y) {
    return this.top + (y + 0.5) * this.side;
  }

  /**
   * @param {number} at
   * @returns {[number, number]}
   */
  centreOf(at) {
    return [this.centreX(at % this.route.width), this.centreY(Math.floor(at / this.route.width))];
  }

  /**
   * The place in `colours` of a visited square.
   * @param {number} at
   */
  shadeOf(at) {
    const { route, scene, colours } = this;
    if (!scene.byCycle) return Math.floor(((route.place[at] - 1) * colours.length) / route.squares);
    return (scene.cycleColours?.[route.cycleOf[at]] ?? route.cycleOf[at]) % colours.length;
  }

  /**
   * The columns and rows in view, and so many more all round: left, right, top and bottom.
   * @param {number} margin
   */
  visible(margin) {
    /** @type {(edge: number, pixels: number, size: number) => number[]} */
    const span = (edge, pixels, size) => [
      Math.max(0, Math.floor(-edge / this.side) - margin),
      Math.min(size, Math.ceil((pixels - edge) / this.side) + margin),
    ];
    const { canvas } = this.pen;
    return [...span(this.left, canvas.width, this.route.width), ...span(this.top, canvas.height, this.route.height)];
  }

  /**
   * Where squares are smaller than pixels, it visits about one a pixel.
   * @param {number} margin
   * @param {(at: number, x: number, y: number) => void} visit
   */
  eachVisible(margin, visit) {
    const [left, right, top, bottom] = this.visible(margin);
    const [stride, width] = [Math.max(1, Math.floor(1 / this.side)), this.route.width];
    for (let y = top; y < bottom; y += stride) {
      for (let x = left; x < right; x += stride) visit(y * width + x, x, y);
    }
  }

  /**
   * The radius of a disc that holds a number, and the size of its digits.
   * A small square gives more of itself to the number, and a large one leaves room to see the line.
   * @param {number} digits
   */
  label(digits) {
    const room = Math.max(2.1, digits);
    const least = Math.min((0.22 + 0.06 * room) * this.side, 6.5 * room * devicePixelRatio);
    const radius = Math.min(0.46 * this.side, Math.max(least, (0.13 + 0.05 * room) * this.side));
    return { radius, size: (2.35 * radius) / room };
  }

  /**
   * @param {[number, number]} centre
   * @param {number} radius
   * @param {string | null} fill
   * @param {string | null} outline
   */
  disc(centre, radius, fill, outline) {
    const { pen } = this;
    pen.beginPath();
    pen.arc(...centre, radius, 0, 2 * Math.PI);
    if (fill) {
      pen.fillStyle = fill;
      pen.fill();
    }
    if (outline) {
      pen.lineWidth = Math.max(1.5, radius / 10);
      pen.strokeStyle = outline;
      pen.stroke();
    }
  }

  /**
   * @param {string} text
   * @param {[number, number]} centre
   * @param {number} size
   * @param {string} colour
   */
  write(text, [x, y], size, colour, weight = 500) {
    const { pen } = this;
    pen.font = `${weight} ${size}px system-ui, sans-serif`;
    pen.textAlign = "center";
    pen.fillStyle = colour;
    pen.fillText(text, x, y + 0.36 * size);
  }
}
