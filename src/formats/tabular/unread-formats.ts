import { InputError } from '../../model/input-error';

const AS_FEEDER = 'Save the feeder as node and line tables, a MATPOWER case or pandapower JSON.';
const AS_TABLE = 'Save the table as .csv or .xlsx.';

/** Formats that people bring and Busbar does not read, each known by how its file starts. The first that fits is named. */
export const UNREAD_FORMATS = [
  {
    name: 'OpenDSS',
    sign: /^\s*(new\s+"?(object=)?(circuit|line|linecode|load|transformer)\.|(redirect|compile)\s.*\.dss)/im,
    cure: `It describes each phase by itself, and Busbar plans a balanced feeder. ${AS_FEEDER}`,
  },
  { name: 'PSS/E', sign: /^\s*0\s*\/\s*end of \w+ data|\/\s*pss.{0,5}e\b/im, cure: AS_FEEDER },
  { name: 'GridLAB-D', sign: /^\s*(module powerflow|object \w+(:\d+)?\s*\{)/m, cure: AS_FEEDER },
  { name: 'PowerFactory DGS', sign: /^\$\$(General|Elm\w+);/m, cure: AS_FEEDER },
  { name: 'CIM', sign: /<rdf:RDF[^>]*xmlns:cim/, cure: AS_FEEDER },
  {
    name: 'PYPOWER',
    sign: /^\s*ppc\[["']bus["']\]\s*=/m,
    cure: 'Load it with pandapower.converter.from_ppc, and save it with to_json.',
  },
  { name: 'MATLAB binary', sign: /^MATLAB \d\.\d MAT-file/, cure: 'Save the case as a .m file, with savecase.' },
  {
    name: 'NetCDF or HDF5',
    sign: /^(.HDF\s|CDF\p{Cc})/u,
    cure: 'Save it as CSV. PyPSA does that with export_to_csv_folder.',
  },
  { name: 'Python pickle', sign: /^€\p{Cc}[•}c]/u, cure: 'Save it as CSV or JSON. pandapower does that with to_json.' },
  { name: 'Parquet', sign: /^PAR1\p{Cc}/u, cure: AS_TABLE },
  { name: 'PDF', sign: /^%PDF-/, cure: 'Copy the table into a spreadsheet, and save that as .csv or .xlsx.' },
  { name: 'ENTSO-E XML', sign: /<\w+_MarketDocument/, cure: 'Download the same data as CSV.' },
  { name: 'NeTEx or TransXChange', sign: /<(PublicationDelivery|TransXChange)\b/, cure: 'Use the GTFS feed.' },
  { name: 'HTML or XML', sign: /^\s*<(\?xml|!doctype|html|table)/i, cure: AS_TABLE },
];

const HEAD_CHARACTERS = 20_000;

export function refuseUnreadFormat(text: string): void {
  const head = text.slice(0, HEAD_CHARACTERS).replace(/\s{80,}/g, '\n');
  const format = UNREAD_FORMATS.find(({ sign }) => sign.test(head));
  if (format) throw new InputError(`The file's format is ${format.name}, which Busbar does not read. ${format.cure}`);
}
