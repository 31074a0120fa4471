/**
 * The caches that hold something about the file being checked. They are plain maps, emptied together:
 * weak ones would keep each file's syntax tree alive into the old heap, and cost more to fill and to collect.
 */
const filled: Map<object, unknown>[] = [];

export function forgetAnswers(): void {
  for (const answers of filled.splice(0)) answers.clear();
}

/** Computes `compute(key)` on first use. The answer lives until the file has been checked. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as Value;
    const answer = compute(key);
    if (answers.size === 0) filled.push(answers);
    answers.set(key, answer);
    return answer;
  };
}

/** Like `cached`, for an answer about a whole project, which lives as long as its key. */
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
  return (start) => {
    if (answers.size === 0) filled.push(answers);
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
