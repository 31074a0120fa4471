import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { typesOf } from "../types/checker.js";
import { declaresToJson, hasDeclaredSerializerBelow } from "../types/class-members.js";
import type { SourceClass } from "./classes.js";
import { constructorOf, writesToThis } from "./constructors.js";
import { anyInChain, classesAtOrAbove } from "./families.js";
import { instanceMembers, ownData, writesToPrototype } from "./members.js";

/** Whether the class or an ancestor has a `toJSON`, or is unknown and so might have one. */
export const mayHaveToJson = anyInChain((info) => {
  if (info.origin === "unknown") return true;
  if (info.origin === "source") return definesToJson(info);
  const types = typesOf(info.file);
  return info.origin === "declared" && types !== undefined && declaresToJson(types, info.declared);
});

function definesToJson(info: SourceClass): boolean {
  const constructor = constructorOf(info);
  return (
    instanceMembers(info, "toJSON").length > 0 ||
    writesToPrototype(info).some(({ key }) => key === "toJSON" || key === undefined) ||
    (constructor !== undefined && writesToThis(constructor).some(({ key }) => key === "toJSON"))
  );
}

/** Whether the class, or an ancestor that the project can change, holds data. */
export const holdsData = anyInChain((info) => info.origin === "source" && ownData(info).length > 0);

export function hasSerializerBelow(info: SourceClass): boolean {
  const types = typesOf(info.file);
  return ancestorsOfSerializers(info.file).has(info) || (!!types && hasDeclaredSerializerBelow(types, info.node));
}

const ancestorsOfSerializers = cached((file: File) => classesAtOrAbove(file, definesToJson));
