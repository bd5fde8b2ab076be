import { busStateAt, type Duty } from '../../analysis/duties';
import { COLOURS } from '../kit/colours';
import type { LegendItem, Point } from '../kit/figure';
import { boxOutline, byColour, dotOutline, path, px, type Mark } from '../kit/marks';
import { around, contains } from '../site-marks';
import { between, type TimetableGround } from './ground';
import { BADGE_RADIUS, PARKING_RADIUS, type TownScene } from './town';

/** A bus is drawn as a battery, whose colour says how it is doing. */
export const BUS_LOOKS = {
  fine: { label: 'Bus, filled to its charge', colour: COLOURS.storage, shape: 'box' },
  low: { label: 'Near its reserve', colour: COLOURS.violation, shape: 'box' },
  charging: { label: 'Charging', colour: COLOURS.charging, shape: 'box' },
  fuel: { label: 'Diesel', colour: COLOURS.fuel, shape: 'box' },
} satisfies Record<string, LegendItem>;

/** A bus with less than this share of its usable charge left is near its reserve. */
const LOW_SHARE = 0.15;
const PARKING_PLACES = 8;

export interface PlacedBus {
  duty: Duty;
  at: Point;
  /** The stop where it stands, if it does. */
  waitsAt?: string;
  look: keyof typeof BUS_LOOKS;
  chargeShare: number;
  /** False where the stop has no place left for it. */
  isShown: boolean;
}

/** Where each bus is. Those that wait stand in a ring around their stop, in which those that charge come first. */
export function busesAt(duties: readonly Duty[], ground: TimetableGround, scene: TownScene, minute: number) {
  const spots = new Map(scene.spots.map((spot) => [spot.id, spot]));
  const waitingAt = new Map<string, number>();
  return duties
    .map((duty) => ({ duty, ...busStateAt(duty, minute) }))
    .sort((a, b) => Number(b.leg?.kind === 'charge') - Number(a.leg?.kind === 'charge'))
    .map(({ duty, leg, stop, doneShare, kwh }): PlacedBus => {
      const { isFuel, batteryKwh, floorKwh, usableKwh } = duty.type;
      const isLow = kwh - floorKwh < LOW_SHARE * usableKwh;
      const look = isFuel ? 'fuel' : leg?.kind === 'charge' ? 'charging' : isLow ? 'low' : 'fine';
      const bus = { duty, look, chargeShare: isFuel ? 1 : kwh / batteryKwh, isShown: true } as const;
      const from = spots.get(stop)?.at ?? { x: 0, y: 0 };
      const onRoute = leg?.trip && ground.along(leg.trip, doneShare);
      if (onRoute) return { ...bus, at: scene.camera.toScreen(onRoute) };
      if (leg?.kind === 'deadhead') return { ...bus, at: between(from, spots.get(leg.to)?.at ?? from, doneShare) };

      const place = waitingAt.get(stop) ?? 0;
      waitingAt.set(stop, place + 1);
      const radius = spots.get(stop)?.badge ? (scene.detail === 'large' ? PARKING_RADIUS : BADGE_RADIUS + 7) : 9;
      const angle = (2 * Math.PI * place) / PARKING_PLACES;
      const at = { x: from.x + radius * Math.sin(angle), y: from.y - (radius - 2) * Math.cos(angle) };
      return { ...bus, at, waitsAt: stop, isShown: place < (spots.get(stop)?.badge ? PARKING_PLACES : 1) };
    });
}

function roundedOutline({ x, y }: Point, halfWidth: number, halfHeight: number): string {
  const radius = px(halfHeight / 2);
  const [long, short] = [halfWidth, halfHeight].map((half) => px(2 * (half - radius)));
  const corner = (right: number, down: number) => `a${radius} ${radius} 0 0 1 ${right * radius} ${down * radius}`;
  const start = `M${px(x - halfWidth + radius)} ${px(y - halfHeight)}`;
  return `${start}h${long}${corner(1, 1)}v${short}${corner(-1, 1)}h${-long}${corner(-1, -1)}v${-short}${corner(1, -1)}z`;
}

export function busMarks(buses: PlacedBus[], { camera, detail }: TownScene): Mark[] {
  // Those just outside the frame are drawn too, for a drag to bring in.
  const shown = buses.filter(({ at, isShown }) => isShown && contains(camera.frame, at, camera.width / 2));
  if (detail === 'dots') {
    const dots = shown
      .filter(({ waitsAt, look }) => !waitsAt || look === 'charging')
      .map(({ at, look }) => ({ colour: BUS_LOOKS[look].colour, outline: dotOutline(at, 2.5) }));
    return byColour(dots, (fill) => ({ fill, stroke: COLOURS.surface, width: 0.75 }));
  }
  const isCrowded = detail === 'small';
  const [bodies, wheels]: string[][] = [[], []];
  const levels = shown.map(({ at, waitsAt, look, chargeShare }) => {
    const [halfWidth, halfHeight, wall] = isCrowded ? [5, 3, 1] : waitsAt ? [7, 4, 1.5] : [11, 6, 2];
    bodies.push(roundedOutline(at, halfWidth, halfHeight));
    if (!isCrowded && !waitsAt)
      wheels.push(...[-6, 6].map((aside) => dotOutline({ x: at.x + aside, y: at.y + halfHeight + 0.5 }, 2.5)));
    const inside = around(at, halfWidth - wall, halfHeight - wall);
    const right = inside.left + chargeShare * (inside.right - inside.left);
    return { colour: BUS_LOOKS[look].colour, outline: boxOutline({ ...inside, right }) };
  });
  return [
    path(wheels.join(''), { fill: COLOURS.ink }),
    path(bodies.join(''), { fill: COLOURS.surface, stroke: COLOURS.ink, width: isCrowded ? 0.75 : 1.25 }),
    ...byColour(levels, (fill) => ({ fill })),
  ];
}
