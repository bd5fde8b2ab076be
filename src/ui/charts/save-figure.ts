import { figureCsv } from '../../figures/kit/csv';
import type { Figure } from '../../figures/kit/figure';
import type { Sheet } from '../../figures/kit/sheet';
import { figureSvg, type SvgOptions } from '../../figures/kit/svg';
import { saveFile } from '../widgets/files';

export type FigureFormat = 'svg' | 'png' | 'csv';

/** Tablets refuse a canvas that is larger than this. */
const MOST_PIXELS = 16e6;
const LONGEST_SIDE = 16_000;
/** Without it, Excel misreads letters such as ö. */
const BYTE_ORDER_MARK = '\ufeff';

async function toPng({ svg, width, height }: ReturnType<typeof figureSvg>): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(2, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / height);
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [Math.round(width * scale), Math.round(height * scale)];
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not make the picture.');
  return png;
}

export async function saveFigure(figure: Figure | Sheet, format: FigureFormat, options: SvgOptions): Promise<void> {
  const fileName = `${figure.name}.${format}`;
  if (format === 'csv' || !('draw' in figure)) saveFile(fileName, BYTE_ORDER_MARK + figureCsv(figure), 'text/csv');
  else if (format === 'svg') saveFile(fileName, figureSvg(figure, options).svg, 'image/svg+xml');
  else saveFile(fileName, await toPng(figureSvg(figure, options)), 'image/png');
}
