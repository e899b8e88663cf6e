// The address bar follows the screen, so that a reload shows the same again.

import { recall, remember } from "./storage.js";

// Browsers refuse a page that changes its address more often than this, as a stroke of the brush would.
const MOST_CHANGES = 20;
const WITHIN_MILLISECONDS = 6500;

/** When the last few changes were made. */
const times: number[] = [];
let timer = 0;

export const currentFragment = () => location.hash.slice(1);

/** The address can be a few quick moves behind the screen, so after a reload the tab's own record counts. */
export function firstFragment(): string {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return (visit.type === "reload" && recall("address", "sessionStorage")) || currentFragment();
}

export const addressOf = (fragment: string) => location.href.split("#")[0] + (fragment && `#${fragment}`);

/** Drops a change that is waiting its turn. */
export const holdAddress = () => clearTimeout(timer);

export function setAddress(fragment: string) {
  holdAddress();
  remember("address", fragment, "sessionStorage");
  if (fragment === currentFragment()) return;
  const wait = (times.at(-MOST_CHANGES) ?? -Infinity) + WITHIN_MILLISECONDS - performance.now();
  if (wait > 0) {
    timer = window.setTimeout(() => setAddress(fragment), wait);
    return;
  }
  times.push(performance.now());
  times.splice(0, times.length - MOST_CHANGES);
  try {
    history.replaceState(null, "", addressOf(fragment));
  } catch {
    // A frame in another site's page may not change its address. Games are stored too.
  }
}
