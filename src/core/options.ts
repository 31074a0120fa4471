import type { JSONSchema } from "@typescript-eslint/utils";

/** One option of a rule: its JSON schema and its default value. */
export interface Option<Value> {
  readonly schema: JSONSchema.JSONSchema4;
  readonly default: Value;
}

export type OptionsFor<Values> = { readonly [Name in keyof Values]: Option<Values[Name]> };

/** One of `values`, of which the first is the default. */
export function choice<const Value extends string>(
  values: readonly [Value, ...Value[]],
  description: string,
): Option<Value> {
  return { schema: { type: "string", enum: [...values], description }, default: values[0] };
}

export function flag(byDefault: boolean, description: string): Option<boolean> {
  return { schema: { type: "boolean", description }, default: byDefault };
}

export function nameList(description: string): Option<string[]> {
  return { schema: { type: "array", items: { type: "string", minLength: 1 }, description }, default: [] };
}

/** The `schema` and `defaultOptions` of a rule that takes these options in one object. */
export function metaOfOptions(options: Readonly<Record<string, Option<unknown>>> | undefined) {
  if (!options) return { schema: [] };
  const pick = <Part>(partOf: (option: Option<unknown>) => Part) =>
    Object.fromEntries(Object.entries(options).map(([name, option]) => [name, partOf(option)]));
  const properties = pick((option) => option.schema);
  const schema: JSONSchema.JSONSchema4[] = [{ type: "object", properties, additionalProperties: false }];
  return { schema, defaultOptions: [pick((option) => option.default)] };
}

/**
 * For a rule that shares a fault with another. A rule cannot ask which others are on, so the presets that hold both
 * turn this off, and the fault gets one report in each.
 */
export function reportOverlaps(rules: string): Option<boolean> {
  return flag(true, `Whether to report a fault that ${rules} reports too.`);
}
