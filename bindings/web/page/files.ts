// Files from the visitor's disk, and from links.

import type { ChosenFile } from "./state";

const MAX_FILE_BYTES = 256_000_000;

/** Browsers refuse much longer addresses. */
const MAX_SHARED_BYTES = 700_000;

let lastSerial = 0;

/** Copies a file, so that a later change on the disk cannot change an answer unseen. */
export async function fileFromDisk(file: File): Promise<ChosenFile> {
  if (file.size > MAX_FILE_BYTES) throw new Error("it is too large for a browser");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const letter = (byte: number): string => String.fromCharCode(byte);
  const encoded = bytes.length <= MAX_SHARED_BYTES ? btoa(Array.from(bytes, letter).join("")) : undefined;
  return { name: file.name, content: new Blob([bytes]), serial: ++lastSerial, encoded };
}

/** A file whose Base64 is damaged is empty, which the reader refuses. */
export function fileFromLink(name: string, text: string): ChosenFile {
  const encoded = text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text) ? text : "";
  const bytes = Uint8Array.from(atob(encoded), (letter: string): number => letter.charCodeAt(0));
  return { name, content: new Blob([bytes]), serial: ++lastSerial, encoded };
}
