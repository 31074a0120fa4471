import type { Library } from "./library.js";

export const express: Library = {
  names: { response: ["res", "resp", "response"], status: ["status", "sendStatus", "json"] },
};
