// Light and dark. The page's own colours are in style.css, and the board's are here.

import type { Theme } from "#viewer/scene.js";

import { button } from "./dom.js";
import { recall, remember } from "./storage.js";

export interface Colours extends Theme {
  accent: string;
  good: string;
  bad: string;
}

/** So many colours, evenly spaced along the stops. */
function gradient(stops: number[], count = 96): string[] {
  return Array.from({ length: count }, (_, step) => {
    const place = (step / count) * (stops.length - 1);
    const [from, to, share] = [stops[Math.floor(place)], stops[Math.floor(place) + 1], place % 1];
    const channel = (shift: number) =>
      Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share);
    return `#${[16, 8, 0].map((shift) => channel(shift).toString(16).padStart(2, "0")).join("")}`;
  });
}

// The gradients grow lighter all the way, and the palettes begin with Okabe and Ito's, for colour-blind eyes.
const LIGHT: Colours = {
  paper: "#fffdf8",
  ink: "#23202b",
  accent: "#3b3f9e",
  good: "#12714a",
  bad: "#c2301c",
  railColour: "#c2301c",
  holeShade: 0,
  gradient: gradient([0x2b0b57, 0x3b3f9e, 0x1f78b4, 0x1a9e96, 0x6cb845, 0xe0a400]),
  palette: "#0072b2 #d55e00 #009e73 #e69f00 #cc79a7 #56b4e9 #555555 #7a4fc9 #8a9a1b #8c4a2f #d81b60".split(" "),
};

const DARK: Colours = {
  paper: "#1e1d26",
  ink: "#f1eee6",
  accent: "#aab2ff",
  good: "#62d3a0",
  bad: "#ff8a75",
  railColour: "#ff8a75",
  holeShade: 0,
  gradient: gradient([0x8a63e8, 0x5b8def, 0x2fb5d0, 0x45cf9a, 0xa5d854, 0xffd23f]),
  palette: "#3d9be0 #f07b2d #1fc295 #f0c030 #e08fbf #9bd6f7 #b0b0b0 #a583f0 #b5c93a #c98a6a #ff5c93".split(" "),
};

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let chosen = recall("theme");

const isDark = () => (chosen ? chosen === "dark" : systemIsDark.matches);

export const colours = () => (isDark() ? DARK : LIGHT);

/** Follows the system, until the person chooses otherwise. */
export function followTheme(onChange: () => void) {
  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    button("theme").setAttribute("aria-pressed", String(isDark()));
    onChange();
  };
  button("theme").onclick = () => {
    chosen = isDark() === systemIsDark.matches ? (isDark() ? "light" : "dark") : "";
    remember("theme", chosen);
    apply();
  };
  systemIsDark.onchange = apply;
  apply();
}
