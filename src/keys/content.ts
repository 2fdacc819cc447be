import type { Document } from '../formats/format.js';
import { loadFormat } from '../formats/index.js';
import { type Container, describeContainer, fileOf } from '../stores/index.js';

/** The bytes of a container; undefined when it is absent. */
export type Content = Uint8Array | undefined;

/** Whether two contents are the same bytes, or both absent. */
export function sameContent(first: Content, second: Content): boolean {
  return first === second || (first !== undefined && second !== undefined && Buffer.compare(first, second) === 0);
}

/** Parses contents of one container. */
export type Parse = (content: Content) => Document;

/** Loads a container's format. */
export async function parserOf(container: Container): Promise<Parse> {
  const format = await loadFormat(container.format);
  const origin = {
    name: describeContainer(container),
    dialect: 'dialect' in container ? container.dialect : undefined,
  };
  return (content) => format.parse(content, origin);
}

/** The same container under another path. One that no file holds stays as it is. */
export function containerAt(container: Container, path: string | undefined): Container {
  const file = fileOf(container);
  return path !== undefined && file !== undefined && file !== path ? ({ ...container, path } as Container) : container;
}

/** Names a container the same way in every run. */
export function containerId(container: Container): string {
  switch (container.medium) {
    case 'file':
      return container.path;
    case 'store':
      return JSON.stringify([container.medium, container.type, container.path, container.address, container.name]);
    case 'keychain':
      return JSON.stringify([container.medium, container.service, container.account]);
    case 'defaults':
      return JSON.stringify([container.medium, container.domain, container.name]);
    case 'custom':
      return JSON.stringify([container.medium, container.provider, container.options, container.name]);
  }
}
