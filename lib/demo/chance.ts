/** Things to choose from, each after its weight. */
export type Weighted<Item> = [weight: number, item: Item][];

export function pick<Item>(choices: Weighted<Item>): Item {
  let left = Math.random() * choices.reduce((sum, [weight]) => sum + weight, 0);
  for (const [weight, item] of choices) {
    left -= weight;
    if (left <= 0) return item;
  }
  throw new Error("There is nothing to choose from.");
}

export function between(least: number, most: number): number {
  return least + Math.floor(Math.random() * (most - least + 1));
}
