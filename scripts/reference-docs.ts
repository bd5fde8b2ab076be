// Writes the reference pages that list what the code holds: flags, controls, lessons and default prices.
import { readdirSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { example, examples } from '../src/api';
import { SUBCOMMANDS } from '../src/cli/subcommands';
import { FIGURES as LESSON_FIGURES } from '../src/formats/lessons/figures';
import { FIGURES as DEFAULTS } from '../src/formats/town/default-figures';
import { NEUTRAL_LEVELS } from '../src/model/levels';
import { CONTROL_GROUPS, type Control } from '../src/ui/what-if/controls';
import { table } from './layout-docs';

const code = (name: string) => `\`${name}\``;

export async function optionSections(): Promise<string[]> {
  const program = new Command('busbar').configureOutput({ getOutHelpWidth: () => 110, getOutHasColors: () => false });
  for (const [name, load] of Object.entries(SUBCOMMANDS)) (await load()).define(program.command(name));
  return program.commands.flatMap((command) => [`## ${command.name()}`, `\`\`\`\n${command.helpInformation()}\`\`\``]);
}

/** The fields that differ, as in `bus.price` or `chargerTypes[].price`. */
function changedFields(before: unknown, after: unknown, path = ''): string[] {
  if (before === after) return [];
  if (typeof before !== 'object' || typeof after !== 'object') return [path];
  const [old, now] = [before, after] as Record<string, unknown>[];
  const pathOf = (key: string) => (Array.isArray(now) ? `${path}[]` : path ? `${path}.${key}` : key);
  return Object.keys({ ...old, ...now }).flatMap((key) => changedFields(old[key], now[key], pathOf(key)));
}

/** Found by moving the control, on an example that has something for each to act on. */
function fieldsSetBy(control: Control): string {
  const busCase = example('skovde-all-year');
  const moved =
    control.kind === 'switch'
      ? { busCase: control.write(busCase, !control.read(busCase)) }
      : control.write(busCase, control.read({ busCase, base: busCase, levels: NEUTRAL_LEVELS }) + 1);
  if ('levels' in moved) return `the [level](links.md#fields) ${code(control.id)}`;
  return [...new Set(changedFields(busCase, moved.busCase))].map(code).join(', ');
}

function builtInLessons(): { id: string; title: string; minutes: number }[] {
  const folder = new URL('../src/ui/lessons/built-in/', import.meta.url);
  return readdirSync(folder)
    .sort()
    .map((name) => JSON.parse(readFileSync(new URL(name, folder), 'utf8')));
}

export const nameSections = (): string[] => [
  '## Examples',
  table(
    ['Id', 'Title', 'About'],
    examples.map(({ id, title, hint }) => [code(id), title, hint]),
  ),
  '## Lessons',
  table(
    ['Id', 'Title', 'Minutes'],
    builtInLessons().map(({ id, title, minutes }) => [code(id), title, String(minutes)]),
  ),
  '## Controls',
  ...CONTROL_GROUPS.flatMap(({ title, controls }) => [
    `### ${title}`,
    controls
      .map((control) => {
        const unit = control.kind === 'switch' ? 'on or off' : control.unit;
        return `- **${control.label}** (${[code(control.id), unit].filter(Boolean).join(', ')}). ${control.hint} It sets ${fieldsSetBy(control)}.`;
      })
      .join('\n'),
  ]),
  '## Lesson figures',
  table(
    ['Name', 'Shown as', 'Unit'],
    Object.entries(LESSON_FIGURES).map(([name, { label, unit }]) => [code(name), label, unit]),
  ),
];

const DEFAULT_LABELS: Record<keyof typeof DEFAULTS, string> = {
  bus12m: 'Electric bus, 12 m',
  bus18m: 'Electric bus, 18 m',
  bus12mCanada: 'Electric bus, 12 m, in Canada',
  bus12mUs: 'Electric bus, 12 m, in the US',
  diesel12m: 'Diesel bus, 12 m',
  diesel18m: 'Diesel bus, 18 m',
  diesel12mCanada: 'Diesel bus, 12 m, in Canada',
  diesel12mUs: 'Diesel bus, 12 m, in the US',
  dieselPerLitre: 'Diesel, a litre',
  dieselPerLitreUs: 'Diesel, a litre, in the US',
  batteryPerKwh: 'Bus battery, a kWh',
  batteryHealth: 'Share of a battery left at the end of its life',
  upkeepPerKm: 'Upkeep of an electric bus, a km',
  spareShare: 'Spare buses, as a share of the fleet',
  powerPerMwh: 'Power with fees, before the peak charge, a MWh',
  depotCharger50Kw: 'Depot charger of 50 kW, installed',
  depotCharger150Kw: 'Depot charger of 150 kW',
  terminalChargerPerKw: 'Terminal charger, a kW',
  connectionPerKw: 'Grid connection, a kW',
  openingADepot: 'Opening a depot for charging',
  openingATerminal: 'Opening a terminal for charging',
  storagePerKwh: 'Storage, a kWh',
};

export const priceSections = (): string[] => [
  table(
    ['Figure', 'Default', 'Low', 'High', 'Source'],
    (Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[]).map((key) => {
      const { value, low, high, source } = DEFAULTS[key];
      return [DEFAULT_LABELS[key], ...[value, low, high].map((amount) => amount.toLocaleString('en')), source];
    }),
  ),
];
