/**
 * The functions that empty the per-lint caches. Those caches are plain maps that are emptied together, because
 * WeakMaps would keep each file's AST alive into V8's old generation, and cost more to fill and to collect.
 */
const filled: (() => void)[] = [];

export function forgetAnswers(): void {
  for (let forget = filled.pop(); forget; forget = filled.pop()) forget();
}

/** Computes `compute(key)` on first use. The answer lives until the file has been checked. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  // Most caches only ever get one key, the file, so the map is not created until there is a second.
  let first: { key: Key; answer: Value } | undefined;
  let others: Map<Key, Value> | undefined;
  const forget = () => (first = others = undefined);
  return (key) => {
    if (first?.key === key) return first.answer;
    if (others?.has(key)) return others.get(key) as Value;
    const answer = compute(key);
    if (first) (others ??= new Map()).set(key, answer);
    else {
      first = { key, answer };
      filled.push(forget);
    }
    return answer;
  };
}

/** Like `cached`, for a function of a file and one of its nodes or variables. */
export function cachedInFile<In extends object, Key extends object, Value>(
  compute: (file: In, key: Key) => Value,
): (file: In, key: Key) => Value {
  const answersIn = cached((file: In) => cached((key: Key) => compute(file, key)));
  return (file, key) => answersIn(file)(key);
}

/** Like `cached`, but the result outlives the lint: it is kept until its key is garbage collected. */
export function cachedAcrossFiles<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (key) => {
    const answer = answers.get(key) ?? compute(key);
    answers.set(key, answer);
    return answer;
  };
}

/**
 * Computes a value that depends on the same value of the item's parent: a node's parent, or a class's base class.
 * Each item is computed once and without recursion, so a chain of any length takes linear time. Chains must not loop.
 */
export function inherited<Item extends object, Value>(
  parentOf: (item: Item) => Item | null | undefined,
  derive: (item: Item, fromParent: Value | undefined) => Value,
): (item: Item) => Value {
  const answers = new Map<Item, Value>();
  const forget = () => answers.clear();
  return (start) => {
    if (answers.size === 0) filled.push(forget);
    const pending: Item[] = [];
    let item: Item | null | undefined = start;
    for (; item && !answers.has(item); item = parentOf(item)) pending.push(item);
    let answer = item ? answers.get(item) : undefined;
    for (const descendant of pending.reverse()) {
      answer = derive(descendant, answer);
      answers.set(descendant, answer);
    }
    return answer as Value;
  };
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The value that `map` has for `key`, which `make` supplies if there is none yet. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const value = make();
  map.set(key, value);
  return value;
}
