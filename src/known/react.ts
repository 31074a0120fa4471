import type { Library } from "./library.js";

export const react: Library = {
  names: {
    scheduler: ["useEffect", "useLayoutEffect"],
    adapter: ["useCallback", "useEffectEvent"],
    memoizer: ["useCallback"],
    takesDependencies: [/^use[A-Z]/],
  },
};
