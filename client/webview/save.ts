import type { Picture } from '../../server/src/drawing/picture.js';
import { pictureToSvg } from '../../server/src/drawing/svg.js';
import { send } from './host.js';
import { stored } from './store.js';

/** What a browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 60_000_000;

export async function save(picture: Picture, format: 'svg' | 'png'): Promise<void> {
    const content = format === 'svg' ? pictureToSvg(picture) : await pngOf(picture);
    send({ type: 'save', beside: stored('place', { uri: '' }).uri, name: picture.title, format, content });
}

/** In base64, at twice the size where that fits. */
async function pngOf(picture: Picture): Promise<string> {
    const { width, height } = picture;
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(pictureToSvg(picture))}`;
    await image.decode();
    const scale = Math.min(2, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
    const canvas = document.createElement('canvas');
    canvas.width = Math.ceil(scale * width);
    canvas.height = Math.ceil(scale * height);
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL('image/png').split(',')[1];
}
