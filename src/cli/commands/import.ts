import { basename } from 'node:path';
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { importCase, writeCase, type Imported, type ImportFile, type ImportOptions } from '../../api';
import { IMPORT_CHOICES, IMPORT_RANGES } from '../../api/imports';
import { OPTIONAL_KINDS } from '../../formats/import/gtfs/optional-trips';
import { IMPORT_KINDS, type ImportKind } from '../../formats/import/import-kinds';
import { DOUBTS } from '../../formats/import/import-result';
import { counted, named } from '../../formats/tabular/words';
import { feederDoubt } from '../../model/made-up-feeder';
import { loadCase, readBytes } from '../files';
import { openFiles, pathsIn } from '../open-files';
import { numberIn } from '../option-values';
import { claimOutput } from '../output';
import { say } from '../streams';

type Flags = Omit<ImportOptions, 'into' | 'feeder'> & { into?: string; out?: string; feeder?: string[] };

const PROFILES: ImportKind[] = ['prices', 'pv', 'load'];
const TRIPS: ImportKind[] = ['gtfs', 'timetable'];
const TABLES: ImportKind[] = ['timetable', 'feeder', ...PROFILES, 'weather'];

function listOfNames(text: string): string[] {
  const names = text.split(',').flatMap((name) => name.trim() || []);
  if (!names.length) throw new InvalidArgumentError('Name at least one route.');
  return names;
}

function listOfKinds(text: string): string[] {
  const kinds = text.split(',').map((kind) => kind.trim());
  if (kinds.every((kind) => Object.hasOwn(OPTIONAL_KINDS, kind))) return kinds;
  throw new InvalidArgumentError('Give trolleybuses, booked, or both with a comma between them.');
}

const forNewCase = (flags: string, description: string) => new Option(flags, description).conflicts('into');

/** Each option with the kinds that use it. */
function optionsByKind(): [Option, ImportKind[]][] {
  return [
    [
      new Option('--date <YYYY-MM-DD>', 'the day to take (default: the whole year of a feed or a long file)'),
      [...TRIPS, ...PROFILES, 'weather'],
    ],
    [new Option('--year', 'with --date: its week stands for the year'), ['gtfs']],
    [
      new Option('--fees <answer>', "whether the case's grid fees and tax are in the prices").choices(
        IMPORT_CHOICES.fees,
      ),
      ['prices'],
    ],
    [
      new Option('--include <kinds>', 'also plan trolleybuses, booked trips, or "trolleybuses,booked"').argParser(
        listOfKinds,
      ),
      ['gtfs'],
    ],
    [new Option('--routes <A,B>', 'only these routes, by name or id').argParser(listOfNames), TRIPS],
    [
      new Option('--merge-gap <minutes>', 'merge trips that follow each other at a stop within this gap').argParser(
        numberIn(IMPORT_RANGES.mergeGap),
      ),
      TRIPS,
    ],
    [
      new Option(
        '--keep-blocks [which]',
        "keep the operator's blocks on one bus each, or only the trips that run through",
      )
        .choices(IMPORT_CHOICES.keepBlocks)
        .preset('all'),
      TRIPS,
    ],
    [
      new Option('--column <name>', 'the column or area with the values; for a timetable, FIELD=HEADER,…'),
      ['timetable', ...PROFILES, 'weather'],
    ],
    [
      new Option(
        '--depot <stop>',
        'a stop by name or id, LAT,LON, or "assumed" (default: a stop named as a bus depot, else assumed)',
      ),
      TRIPS,
    ],
    [
      forNewCase(
        '--country <code>',
        'for the tariff, the grid CO2 and the currency (default: where the stops are, in EUR)',
      ),
      TRIPS,
    ],
    [forNewCase('--currency <code>', 'convert every price from EUR to this'), TRIPS],
    [
      forNewCase('--rate <number>', 'how much of the currency one euro is').argParser(numberIn(IMPORT_RANGES.rate)),
      TRIPS,
    ],
    [forNewCase('--bus <preset>', 'the kind of bus').choices(IMPORT_CHOICES.bus), TRIPS],
    [
      new Option(
        '--feeder <file>',
        'the real feeder, in place of a made-up one; twice for node and line tables',
      ).argParser((path, earlier: string[] = []) => [...earlier, path]),
      TRIPS,
    ],
    [
      new Option('--time-zone <IANA>', "the buses' clock, such as Europe/Stockholm (default: that of the stops)"),
      PROFILES,
    ],
    [
      new Option('--days <n>', 'reduce the file to this many representative days').argParser(
        numberIn(IMPORT_RANGES.days),
      ),
      PROFILES,
    ],
    [new Option('--file-zone <IANA>', "the file's own clock, in place of any that it names"), PROFILES],
    [
      new Option('--unit <unit>', 'the unit of the values, such as EUR/kWh or W; for a feeder, such as MW,pu'),
      [...PROFILES, 'feeder'],
    ],
    [
      new Option('--capacity-kw <kW>', 'the size of the PV system that the file is for').argParser(
        numberIn(IMPORT_RANGES.capacityKw),
      ),
      ['pv'],
    ],
    [
      new Option('--file-rate <number>', "how much of the case's currency one of the file's is").argParser(
        numberIn(IMPORT_RANGES.fileRate),
      ),
      ['prices'],
    ],
    [
      new Option('--counter <answer>', "whether the values are a meter's running total").choices(
        IMPORT_CHOICES.counter,
      ),
      ['pv', 'load'],
    ],
    [
      new Option(
        '--site-node <SITE=NODE>',
        'where a site meets the feeder, such as Depot=18; once for each (default: a guess)',
      ).argParser((answer, earlier: string[] = []) => [...earlier, answer]),
      ['feeder'],
    ],
    [new Option('--root <node>', "the substation's node"), ['feeder']],
    [
      new Option('--base-kv <kV>', "the feeder's voltage, where the file gives none").argParser(
        numberIn(IMPORT_RANGES.baseKv),
      ),
      ['feeder'],
    ],
    [
      new Option('--base-mva <MVA>', 'the base power of impedances in pu').argParser(numberIn(IMPORT_RANGES.baseMva)),
      ['feeder'],
    ],
    [
      new Option('--time-format <format>', 'what a plain number means: minutes, hhmm, h.mm, hours, days or seconds'),
      ['timetable'],
    ],
    [
      new Option('--per-phase <answer>', 'whether the file is for one phase of three, or only its voltage').choices(
        IMPORT_CHOICES.perPhase,
      ),
      ['feeder'],
    ],
    [
      new Option('--speed <km/h>', 'the mean speed, for trips that have no distance').argParser(
        numberIn(IMPORT_RANGES.speed),
      ),
      ['timetable'],
    ],
    [
      new Option(
        '--rows <HEADER=VALUE,…>',
        'only these rows, such as "Day type=Weekday"; A|B is either, and != leaves out',
      ),
      ['timetable', ...PROFILES],
    ],
    [
      new Option('--accept <what>', `take as it is what looks wrong: ${Object.keys(DOUBTS).join(', ')}`),
      [...TRIPS, 'feeder', 'pv'],
    ],
    [
      new Option('--date-order <order>', 'whether the day or the month comes first').choices(IMPORT_CHOICES.dateOrder),
      TABLES,
    ],
    [new Option('--decimal-mark <mark>', 'the decimal mark').choices(IMPORT_CHOICES.decimalMark), TABLES],
    [
      new Option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1251'),
      ['gtfs', ...TABLES],
    ],
    [new Option('--sheet <name>', "a workbook's sheet"), TABLES],
  ];
}

function filesAt(kind: ImportKind, paths: string[]): ImportFile[] {
  if (kind === 'gtfs') return paths.flatMap(openFiles);
  return (kind === 'feeder' ? paths.flatMap(pathsIn) : paths).map((path) => ({
    name: path === '-' ? '' : basename(path),
    contents: readBytes(path),
  }));
}

function report({ busCase, assumptions, skipped, warnings }: Imported): void {
  for (const [heading, sentences] of Object.entries({ Assumed: assumptions, Skipped: skipped }))
    if (sentences.length) say([`${heading}:`, ...sentences].join('\n  '));
  for (const warning of warnings) say(`Warning: ${warning}`);
  const { trips, depots, sites, grid, scenarios, days } = busCase;
  if (feederDoubt(busCase) === 'guessed')
    say(
      'Where do the sites meet the feeder? Import it with --site-node SITE=NODE for each, or the voltages rest on a guess.',
    );
  const sizes = Object.entries({
    trip: trips,
    depot: depots,
    site: sites,
    node: grid.nodes,
    scenario: scenarios,
    ...(days && { 'day type': days }),
  });
  say(
    `The case has ${named(
      sizes.map(([noun, items]) => counted(items.length, noun)),
      sizes.length,
    )}.`,
  );
}

export function define(command: Command): void {
  const options = optionsByKind();
  command
    .description('make a case of a GTFS feed, a timetable, a feeder, prices, PV output, demand or temperatures')
    .addArgument(new Argument('<kind>', 'what the file is').choices(Object.keys(IMPORT_KINDS)))
    .argument('<file...>', "the file; or a feed's folder or loose files; or a feeder's folder or tables")
    .option('--into <case>', 'the case to change; without it, defaults fill in the rest')
    .option('--out <file>', 'write the case here instead of printing it')
    .option('--name <name>', "the case's name");
  for (const [option, kinds] of options) {
    option.description = `[${kinds.join(', ')}] ${option.description}`;
    command.addOption(option);
  }

  command.action(async (kind: ImportKind, paths: string[], { into, out, feeder, ...flags }: Flags) => {
    const feederPaths = TRIPS.includes(kind) ? feeder : undefined;
    const used: ImportKind[] = feederPaths ? [kind, 'feeder'] : [kind];
    for (const [option, kinds] of options)
      if (!used.some((each) => kinds.includes(each)) && command.getOptionValue(option.attributeName()) !== undefined)
        say(`Warning: ${option.long} has no effect on "import ${kind}".`);
    const base = into === undefined ? undefined : loadCase(into);
    const advice = into === undefined ? `To change that case, add --into ${out}.` : undefined;
    const output = claimOutput(out, { isForCase: true, into, advice });
    const files = filesAt(kind, paths);
    const result = await importCase(kind, files, {
      ...flags,
      into: base,
      feeder: feederPaths && filesAt('feeder', feederPaths),
    });
    await output.write(writeCase(result.busCase));
    report(result);
  });
}
