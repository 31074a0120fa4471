import type { Library } from "./library.js";

export const angular: Library = {
  modules: {
    "@angular/platform-browser": { startsPage: ["bootstrapApplication", "platformBrowser"] },
    "@angular/platform-browser-dynamic": { startsPage: ["platformBrowserDynamic"] },
  },
  names: { listenerDecorator: ["HostListener"] },
};
