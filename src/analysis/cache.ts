/** Computes `compute(key)` on first use. The answer lives as long as the key does. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as Value;
    const answer = compute(key);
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
  const answers = new WeakMap<Item, Value>();
  return (start) => {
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
