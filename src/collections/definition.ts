import type { Codec } from "../encoding/codec.ts";
import { EncodingId } from "../encoding/encoding_id.ts";
import { StructEncoding } from "../encoding/sequence_encoding.ts";
import { describe } from "../wire/fault.ts";
import { entryKeyCodec, rowKeyCodec } from "./schema/key_codecs.ts";
import { type Description, type Model, modelOf } from "./schema/model.ts";
import type { CollectionDefinition, Shape } from "./types.ts";

const models = /* @__PURE__ */ new WeakMap<object, Model>();

/** For generated files. It is not meant for code written by hand. */
export function defineCollection<Row, S extends Shape>(
  description: Description,
): CollectionDefinition<Row, S> {
  const model = modelOf(description);
  const { id, name } = model;
  const encoding = (suffix: string, label: string, codec: Codec<unknown>) =>
    new StructEncoding(`${id}:${suffix}`, codec, `${name}.${label}`);
  const definition = Object.freeze({
    id: new EncodingId(id),
    name,
    key: encoding("key", "key", rowKeyCodec(model)),
    indexes: Object.freeze(Object.fromEntries(model.indexes.map((index) => [
      index.name,
      encoding(`index:${index.tag}`, index.name, entryKeyCodec(model, index)),
    ]))),
  });
  models.set(definition, model);
  return definition as unknown as CollectionDefinition<Row, S>;
}

/** What `definition` was made from. */
export function modelIn(definition: unknown): Model {
  const model = models.get(definition as object);
  if (model) return model;
  throw new TypeError(
    `Cannot make a collection: expected one that a generated file exports, got ${
      describe(definition)
    }`,
  );
}
