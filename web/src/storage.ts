// What is kept from one visit to the next. A browser may refuse to keep anything, and the page then does without.

/** The first lasts, and the second belongs to one tab. */
type Store = "localStorage" | "sessionStorage";

export function recall(name: string, store: Store = "localStorage"): string {
  try {
    return window[store].getItem(`tourneys.${name}`) ?? "";
  } catch {
    return "";
  }
}

export function remember(name: string, value: string, store: Store = "localStorage") {
  try {
    window[store].setItem(`tourneys.${name}`, value);
  } catch {
    // The address bar still holds what is on the screen.
  }
}
