// A picture over the whole window, at a size that the visitor chooses.

import { byId, make } from "./dom";

const STEP = 1.5;
const [LEAST_SCALE, MOST_SCALE] = [0.02, 8];

const dialog = byId("viewer", HTMLDialogElement);
const area = byId("enlarged", HTMLElement);
const image = make("img");
let naturalWidth = 1;
let scale = 1;

/** Keeps the middle of what is visible in its place. */
function zoom(factor: number): void {
  const middle = { x: (area.scrollLeft + area.clientWidth / 2) / area.scrollWidth, y: (area.scrollTop + area.clientHeight / 2) / area.scrollHeight };
  scale = Math.min(MOST_SCALE, Math.max(LEAST_SCALE, scale * factor));
  image.style.width = `${naturalWidth * scale}px`;
  area.scrollTo(middle.x * area.scrollWidth - area.clientWidth / 2, middle.y * area.scrollHeight - area.clientHeight / 2);
}

/** It opens as large as fits, but never so small that its labels cannot be read. */
export function enlarge(picture: HTMLImageElement): void {
  Object.assign(image, { src: picture.src, alt: picture.alt });
  area.replaceChildren(image);
  dialog.showModal();
  naturalWidth = picture.naturalWidth;
  scale = Math.min(3, Math.max(1, 0.95 * Math.min(area.clientWidth / naturalWidth, area.clientHeight / picture.naturalHeight)));
  zoom(1);
  area.scrollTo(0, 0);
}

export function closeViewer(): void {
  dialog.close();
}

byId("larger", HTMLButtonElement).onclick = (): void => zoom(STEP);
byId("smaller", HTMLButtonElement).onclick = (): void => zoom(1 / STEP);
byId("close", HTMLButtonElement).onclick = closeViewer;
