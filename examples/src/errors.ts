export class PaymentError extends Error {
  override name = "PaymentError";
}

export class CardDeclinedError extends PaymentError {
  override name = "CardDeclinedError";
}

export class OutOfStockError extends Error {
  override name = "OutOfStockError";
  readonly sku: string;

  constructor(sku: string) {
    super(`${sku} is out of stock`);
    this.sku = sku;
  }
}

export function statusFor(error: unknown): number {
  if (error instanceof PaymentError) {
    return 502;
  } else if (error instanceof CardDeclinedError) {
    return 402;
  } else if (error instanceof OutOfStockError) {
    return 409;
  }
  return 500;
}
