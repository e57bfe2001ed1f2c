export function orderTotal(cents: readonly number[]): number {
  return cents.reduce((sum, price) => sum + price, 0);
}
