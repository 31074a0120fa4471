export class ShippingError extends Error {
  name = "ShippingError";

  constructor(message, options) {
    super(message, options);
    Object.setPrototypeOf(this, ShippingError.prototype);
  }
}

export class AddressError extends ShippingError {
  name = "AddressError";
}

export async function bookParcel(carrier, order) {
  if (!order.address) {
    throw new Error("No address for order", order.id);
  }
  try {
    return await carrier.post("/parcels", order);
  } catch (error) {
    if (error.response.status === 422) {
      throw new AddressError("The carrier does not know this address", { cause: error });
    }
    throw error;
  }
}

export function trackInBackground(carrier, parcel) {
  carrier.post("/tracking", parcel).catch(console.error("Could not start tracking"));
}
