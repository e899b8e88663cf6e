// Playing a walk from its start, and stepping through it.

import { nameOf } from "./route.js";

/** @import { BoardView } from "./board.js" */

/**
 * @typedef {object} Controls
 * @property {HTMLButtonElement} play
 * @property {HTMLButtonElement} back
 * @property {HTMLButtonElement} forward
 * @property {HTMLInputElement} scrub
 * @property {HTMLOutputElement} step
 */

export class Player {
  /** At speed 1 a walk takes half a minute, but there are never fewer than four steps a second. */
  speed = 1;
  #view;
  #controls;
  /** The request for the next frame while it plays, and otherwise 0. */
  #frame = 0;

  /**
   * @param {BoardView} view
   * @param {Controls} controls
   */
  constructor(view, controls) {
    this.#view = view;
    this.#controls = controls;
    controls.play.onclick = () => this.toggle();
    controls.back.onclick = () => this.goBy(-1);
    controls.forward.onclick = () => this.goBy(1);
    controls.scrub.oninput = () => this.goTo(controls.scrub.valueAsNumber);
  }

  /** @param {number} steps */
  goBy(steps) {
    this.goTo(Math.floor(this.#view.scene.step) + steps);
  }

  /**
   * Stops at a step, or at the nearest that there is.
   * @param {number} step
   */
  goTo(step) {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#set(step);
    this.#view.redraw();
  }

  /** Pauses, or plays on. At the end it plays from the start. */
  toggle() {
    const { step, route } = this.#view.scene;
    if (this.#frame) this.goBy(0);
    else this.playFrom(step >= route.length ? 1 : step);
  }

  /** @param {number} step */
  playFrom(step) {
    let before = performance.now();
    /** @param {number} now */
    const advance = (now) => {
      const { scene } = this.#view;
      const seconds = Math.max(0, Math.min(now - before, 250)) / 1000;
      const next = scene.step + seconds * Math.max(4, scene.route.length / 30) * this.speed;
      before = now;
      this.#frame = next < scene.route.length ? requestAnimationFrame(advance) : 0;
      this.#set(next);
      this.#view.draw();
    };
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(advance);
    this.#set(step);
  }

  /** @param {number} wanted */
  #set(wanted) {
    const { scene } = this.#view;
    const { route } = scene;
    const { play, scrub, step } = this.#controls;
    scene.step = Math.min(route.length, Math.max(1, wanted));
    const whole = Math.floor(scene.step);
    const label = this.#frame ? "Pause" : whole === route.length ? "Play from the start" : "Play";
    if (play.textContent !== label) play.textContent = label;
    scrub.max = String(route.length);
    scrub.valueAsNumber = whole;
    step.value = `${whole} / ${route.length}: ${nameOf(route, route.walk[whole])}`;
    // Room for the longest text, so that the controls hold still while it plays.
    step.style.minWidth = `${`${route.length} / ${route.length}: ${nameOf(route, route.width - 1)}`.length}ch`;
  }
}
