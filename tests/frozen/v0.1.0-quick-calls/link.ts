import type { Converter } from "@ordkey/ordkey";

const link: Converter<URL, string> = {
  toStored: (url) => url.href,
  fromStored: (href) => new URL(href),
};

export default link;
