import type { Library } from "./library.js";

export const nestjs: Library = {
  names: { listenerDecorator: [/^On[A-Z]\w*$/, "Cron", "Interval", "EventPattern"] },
};
