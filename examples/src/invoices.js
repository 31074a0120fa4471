import { createReadStream, readFile } from "node:fs";

export function sendInvoice(order, response) {
  createReadStream(order.invoicePath).pipe(response);
}

export function readInvoice(path, callback) {
  readFile(path, "utf8", (readError, text) => {
    if (readError) return callback(readError);
    try {
      callback(null, JSON.parse(text));
    } catch (error) {
      callback(error);
    }
  });
}

export async function remindAll(mailer, invoices) {
  invoices.forEach(async (invoice) => {
    await mailer.send(invoice.email, `Invoice ${invoice.number} is overdue`);
  });
}
