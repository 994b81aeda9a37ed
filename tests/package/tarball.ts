import process from "node:process";

let tarball = process.env.ORDKEY_TARBALL;

/**
 * The npm package. `deno task check` builds it once for all tests; a test that
 * runs alone builds it in `folder`.
 */
export async function packageTarball(folder) {
  tarball ??= import("../../tools/npm/build.js")
    .then(({ writeTarball }) => writeTarball(folder));
  return await tarball;
}
