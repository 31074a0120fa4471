import { OutOfStockError } from "./errors.js";

export interface Order {
  id: string;
  sku: string;
  cents: number;
}

export interface Shop {
  reserve(sku: string): Promise<void>;
  release(sku: string): Promise<void>;
  backorder(order: Order): Promise<void>;
  charge(cents: number): Promise<string>;
  emailReceipt(receipt: string): Promise<void>;
}

export async function reserveStock(shop: Shop, order: Order): Promise<void> {
  try {
    await shop.reserve(order.sku);
  } catch (error) {
    if (error instanceof OutOfStockError) {
      await shop.backorder(order);
    }
  }
}

export async function confirmStock(shop: Shop, order: Order): Promise<void> {
  try {
    await shop.reserve(order.sku);
  } catch {
    throw new OutOfStockError(order.sku);
  }
}

export async function pay(shop: Shop, order: Order): Promise<void> {
  const receipt = await shop.charge(order.cents).catch(async (error: Error) => {
    await shop.release(order.sku);
    throw error.message;
  });
  try {
    await shop.emailReceipt(receipt);
  } catch {
    // The customer has paid, and can download the receipt later.
  }
}
