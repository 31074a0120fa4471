import { open } from "node:fs/promises";

class CatalogException extends Error {
  name = "CatalogError";
}

async function readText(path) {
  const file = await open(path);
  try {
    return await file.readFile("utf8");
  } catch (error) {
    return Promise.reject(error);
  } finally {
    await file.close();
  }
}

export async function loadCatalog(path) {
  const text = await readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new CatalogException(`${path} is not valid JSON: ${error.message}`);
  }
}

export function discountOf(product) {
  try {
    return product.promotion.percent;
  } catch (error) {
    if (error instanceof TypeError) {
      return 0;
    }
    throw error;
  }
}
