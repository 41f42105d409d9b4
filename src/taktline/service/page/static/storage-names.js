// Services under two prefixes of one host share the browser's storage, so each puts its prefix before its names.

const { pathname } = new URL(".", document.baseURI);

export const storageName = (name) => `${pathname.slice(1)}taktline-${name}`;
