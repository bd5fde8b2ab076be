import { groupBy } from '../../model/group-by';
import { InputError } from '../../model/input-error';
import { refuseLargeFile } from '../../model/limits';
import { toCsv } from '../../model/csv-out';
import { fileOfBytes, joinChunks, readBytes, type InputFile } from '../tabular/input-file';
import { decodeText } from '../tabular/text';
import { listZip, type ZipEntry } from '../tabular/zip';
import { looksLikeAnswers, readAnswers, scoreOf, type Answers, type StepAnswer } from './answers';

const LARGEST_BYTES = 2 ** 20;
const MOST_IN_A_ZIP = 2000;
const OPENING_BYTES = 8192;

export interface HandIn extends Answers {
  fileName: string;
}

export interface PassedOver {
  fileName: string;
  reason: string;
}

async function unzipped(entry: ZipEntry): Promise<InputFile> {
  refuseLargeFile(entry.size, LARGEST_BYTES);
  return fileOfBytes(entry.path, await joinChunks(entry.chunks()));
}

const isZip = ({ name }: InputFile) => /\.zip$/i.test(name);

async function holdsAnswers(file: InputFile): Promise<boolean> {
  const names = isZip(file) ? (await listZip(file)).map(({ path }) => path) : [file.name];
  if (names.some((name) => /\.answers\b.*\.txt$/i.test(name))) return true;
  return looksLikeAnswers(decodeText(await readBytes(file, 0, OPENING_BYTES)));
}

/** Whether some of the files are students' answers, by their names or their first lines. */
export async function holdAnswers(files: InputFile[]): Promise<boolean> {
  for (const file of files) if (await holdsAnswers(file).catch(() => false)) return true;
  return false;
}

/** Reads students' files, loose or in the zip that a course platform makes. One bad file never stops the rest. */
export async function readHandIns(files: InputFile[]): Promise<{ handIns: HandIn[]; passedOver: PassedOver[] }> {
  const [handIns, passedOver]: [HandIn[], PassedOver[]] = [[], []];
  async function attempt(fileName: string, work: () => Promise<void>) {
    try {
      await work();
    } catch (error) {
      passedOver.push({ fileName, reason: error instanceof InputError ? error.message : 'It could not be read.' });
    }
  }
  async function read(file: InputFile) {
    if (file.size > LARGEST_BYTES) throw new InputError('It is far too large for a file of answers.');
    handIns.push({ ...readAnswers(decodeText(await readBytes(file))), fileName: file.name });
  }
  async function readZip(zip: InputFile) {
    const entries = (await listZip(zip)).filter(({ path }) => !/(^|\/)(\.|__MACOSX)|\/$/.test(path));
    if (entries.length > MOST_IN_A_ZIP) throw new InputError(`It holds over ${MOST_IN_A_ZIP} files. Split it.`);
    for (const entry of entries) await attempt(entry.path, async () => read(await unzipped(entry)));
  }
  for (const file of files) await attempt(file.name, () => (isZip(file) ? readZip(file) : read(file)));
  return { handIns, passedOver };
}

export const studentOf = ({ name, fileName }: HandIn): string => name || fileName;

/**
 * The hand-ins of each lesson, by name and then date. Copies of one file count once, but two tries by one name both
 * stay, since they may be two students'.
 */
export function byLesson(handIns: HandIn[]): HandIn[][] {
  const contentOf = (handIn: HandIn) => JSON.stringify([studentOf(handIn), handIn.date, handIn.lesson, handIn.steps]);
  const sorted = [...groupBy(handIns, contentOf).values()]
    .map(([first]) => first)
    .sort((a, b) => studentOf(a).localeCompare(studentOf(b), 'en', { numeric: true }) || a.date.localeCompare(b.date));
  return [
    ...groupBy(sorted, ({ lesson, steps }) => JSON.stringify([lesson, steps.map(({ title }) => title)])).values(),
  ];
}

/** The texts of a step that every student saw alike. After a goal, each has figures of their own. */
export function sharedTexts(handIns: HandIn[], index: number): { question?: string; found?: string; why?: string } {
  const shared = (read: (step: StepAnswer) => string | undefined) => {
    const texts = new Set(handIns.map(({ steps }) => read(steps[index])));
    return texts.size === 1 ? [...texts][0] : undefined;
  };
  return {
    question: shared(({ question }) => question),
    found: shared(({ found }) => found),
    why: shared(({ why }) => why?.question),
  };
}

/** One lesson's hand-ins, a student a row. */
export function classCsv(handIns: HandIn[]): string {
  const perStep = ['prediction', 'result', 'right', 'answer'];
  const stepColumns = handIns[0].steps.flatMap((_, index) => perStep.map((column) => `step_${index + 1}_${column}`));
  return toCsv(
    ['name', 'date', 'lesson', 'score', 'out_of', ...stepColumns, 'file'],
    handIns.map((handIn) => {
      const { right, marked } = scoreOf(handIn);
      const steps = handIn.steps.flatMap(({ predicted, found, isRight, why }) => [
        predicted,
        found,
        isRight === null ? '' : Number(isRight),
        why?.answer,
      ]);
      return [studentOf(handIn), handIn.date, handIn.lesson, right, marked, ...steps, handIn.fileName];
    }),
  );
}
