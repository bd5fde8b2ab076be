import type { Box, Point } from '../kit/figure';

export interface Size {
  width: number;
  height: number;
}

/** The whole map, made `k` times larger and then moved by `x` and `y` pixels. */
export interface Zoom extends Point {
  k: number;
}

export const WHOLE_MAP: Zoom = { k: 1, x: 0, y: 0 };

/** Turns km on the ground into pixels in the frame, and back. */
export interface Camera extends Size {
  frame: Box;
  zoom: Zoom;
  pxPerKm: number;
  toScreen(ground: Point): Point;
  toGround(screen: Point): Point;
}

/** Leaves the outermost stops room for their buses and names. */
const MARGIN_PX = 36;
const LEAST_KM = 0.1;

export function cameraOn({ left, top, right, bottom }: Box, { width, height }: Size, zoom = WHOLE_MAP): Camera {
  const fit = (px: number, km: number) => Math.max(1, px - 2 * MARGIN_PX) / Math.max(km, LEAST_KM);
  const pxPerKm = zoom.k * Math.min(fit(width, right - left), fit(height, bottom - top));
  const origin = {
    x: zoom.x + (zoom.k * width - (left + right) * pxPerKm) / 2,
    y: zoom.y + (zoom.k * height - (top + bottom) * pxPerKm) / 2,
  };
  return {
    width,
    height,
    frame: { left: 0, top: 0, right: width, bottom: height },
    zoom,
    pxPerKm,
    toScreen: ({ x, y }) => ({ x: origin.x + x * pxPerKm, y: origin.y + y * pxPerKm }),
    toGround: ({ x, y }) => ({ x: (x - origin.x) / pxPerKm, y: (y - origin.y) / pxPerKm }),
  };
}
