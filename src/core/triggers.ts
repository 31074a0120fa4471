/** Something that the text of a file must hold for a rule to find anything there. Most files have nothing for most rules. */
export type Trigger = string | RegExp;

export const handlerTriggers: readonly Trigger[] = ["catch", "then"];
/** Also where an error arrives as a value. */
export const arrivalTriggers: readonly Trigger[] = [...handlerTriggers, "rr", /\ber\b/];
export const raiseTriggers: readonly Trigger[] = ["throw", "reject", "Promise"];
export const subclassTriggers: readonly Trigger[] = ["extends"];

/** The answers for the last text, which the rules share. */
let lastText = "";
let answers = new Map<Trigger, boolean>();

export function isTriggered(text: string, triggers: readonly Trigger[]): boolean {
  if (text !== lastText) [lastText, answers] = [text, new Map<Trigger, boolean>()];
  for (const trigger of triggers) {
    const isFound = answers.get(trigger) ?? (typeof trigger === "string" ? text.includes(trigger) : trigger.test(text));
    answers.set(trigger, isFound);
    if (isFound) return true;
  }
  return false;
}
