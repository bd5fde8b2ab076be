import { strToU8, zipSync } from 'fflate';
import { importGtfs } from '../../src/formats/import/gtfs/import-gtfs';
import { readFeed } from '../../src/formats/import/gtfs/read-feed';
import { fileOfBytes } from '../../src/formats/tabular/input-file';

/** A made-up town on the meridian 10° E, where 0.01° of latitude is 1.112 km. 2025-03-04 is a Tuesday. */
export const TOWN = {
  'agency.txt': 'agency_name,agency_timezone\nÖstby Buss,Europe/Stockholm\n',
  'routes.txt': `route_id,route_short_name,route_long_name,route_type
r1,1,"Square, Hospital",3
r2,2,Shuttle,704
t,T,Tram,0
`,
  'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
work,1,1,1,1,1,0,0,20250303,20250330
`,
  'stops.txt': `stop_id,stop_name,stop_lat,stop_lon
01,Square A,55.0,10.0
02,Square B,55.001,10.0
03,Skolgården,55.03,10.0
04,Hospital,55.06,10.0
`,
  'trips.txt': `trip_id,route_id,service_id,block_id,shape_id
out,r1,work,b1,
back,r1,work,b1,
late,r1,work,b2,
shuttle,r2,work,,
tram,t,work,,
`,
  'stop_times.txt': `trip_id,arrival_time,departure_time,stop_id,stop_sequence
out,07:58:00,08:00:00,01,1
out,,,03,2
out,08:20:30,08:22:00,04,10
back,08:24:00,08:24:00,04,1
back,08:45:00,08:45:00,02,2
late,23:50:00,23:50:00,01,1
late,24:10:00,24:10:00,04,2
shuttle,0:00:00,0:00:00,01,1
shuttle,0:10:00,0:10:00,03,2
tram,09:00:00,09:00:00,01,1
tram,09:30:00,09:30:00,04,2
`,
  'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nshuttle,13:00:00,14:00:00,1800\n',
};

const bytesOf = (tables) =>
  Object.entries(tables)
    .filter(([, content]) => content !== undefined)
    .map(([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content]);

export const zipOf = (tables, options = {}) => zipSync(Object.fromEntries(bytesOf(tables)), options);

/** The town with some tables replaced, or removed by `undefined`, as loose files. */
export const readTown = (changes = {}) =>
  readFeed(bytesOf({ ...TOWN, ...changes }).map(([name, bytes]) => fileOfBytes(name, bytes)));

export const importTown = async (changes = {}, options = {}) => importGtfs(await readTown(changes), options);
