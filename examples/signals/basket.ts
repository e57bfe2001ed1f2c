import { batch, createSignal, derived } from "@octet/kit/signals";

const PRICES = { tea: 4, cake: 6 };

export const items = createSignal<(keyof typeof PRICES)[]>([]);
export const discount = createSignal(0);
export const total = derived(() =>
  items.value.reduce((sum, item) => sum + PRICES[item], 0) * (1 - discount.value)
);

export function add(item: keyof typeof PRICES): void {
  items.value = [...items.value, item];
}

/** Two writes, but the effects run once. */
export function addOffer(): void {
  batch(() => {
    add("cake");
    discount.value = 0.5;
  });
}

/** Takes back the last change to the items. */
export function undo(): void {
  if (items.history().length > 1) items.value = items.history(-2)!;
}
