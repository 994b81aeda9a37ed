import assert from "node:assert/strict";
import { test } from "node:test";
import { hex, unhex } from "../support/laws.ts";
import { registry, rowsByAlias, rowsOf } from "./recordings.ts";

for (const [alias, rows] of rowsByAlias("jdk_values")) {
  test(`${alias} has the JDK's texts and a second encoder's bytes`, () => {
    const encoding = registry.getEncoding(alias);
    for (const { text, hex: key } of rows) {
      assert.equal(hex(encoding.encode(encoding.fromString(text))), key, text);
      const written = encoding.toString(encoding.decode(unhex(key)));
      if (/^(float|double)$/.test(alias) && written.length < text.length) {
        // JDK 17 sometimes writes more digits than it needs.
        assert.equal(hex(encoding.encode(encoding.fromString(written))), key);
      } else {
        assert.equal(written, text);
      }
    }
  });
}

test("convert casts numbers as the JDK does", () => {
  for (const { from, text, char, ...casts } of rowsOf("jdk_casts")) {
    const source = registry.getEncoding(from);
    const value = source.fromString(text);
    assert.equal(
      registry.getEncoding("char").convert(source, value),
      String.fromCharCode(char),
    );
    for (const [alias, result] of Object.entries(casts)) {
      const target = registry.getEncoding(alias);
      assert.equal(
        target.convert(source, value),
        target.fromString(result),
        `${from} ${text} as ${alias}`,
      );
    }
  }
});
