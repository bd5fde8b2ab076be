import { toJsonSchema, type JsonSchema } from '@valibot/to-json-schema';
import type { GenericSchema } from 'valibot';
import type { Plugin } from 'vite';
import { lessonSchema } from '../src/formats/lessons/lesson';
import { caseSchema } from '../src/model/case';
import { planSchema } from '../src/model/plan';
import type { infoOf } from '../src/model/schema-nodes';

const SCHEMAS = { case: caseSchema, plan: planSchema, lesson: lessonSchema };

type Info = NonNullable<ReturnType<typeof infoOf>>;

/** What a field's metadata says, in JSON Schema's words, in place of the metadata itself. */
function described(converted: JsonSchema, info: Info): JsonSchema {
  const { label, description, unit, most, range: { min, above, max, whole } = {} } = info;
  return {
    title: label,
    description: unit ? `${description} Unit: ${unit}.` : description,
    ...Object.fromEntries(Object.entries(converted).filter(([key]) => !(key in info))),
    ...{ minimum: min, exclusiveMinimum: above, maximum: max, maxItems: most },
    ...(whole && { type: 'integer' }),
  };
}

/** Of the file as a user may write it. Rules across fields are beyond JSON Schema, and left out. */
const jsonSchemaOf = (schema: GenericSchema): JsonSchema =>
  toJsonSchema(schema, {
    errorMode: 'ignore',
    overrideAction: ({ valibotAction: action, jsonSchema }) =>
      'metadata' in action ? described(jsonSchema, action.metadata as Info) : undefined,
  });

export const jsonSchemas = () =>
  Object.entries(SCHEMAS).map(([name, schema]) => ({
    fileName: `schemas/${name}.schema.json`,
    source: `${JSON.stringify(jsonSchemaOf(schema), null, 2)}\n`,
  }));

/** Puts the schemas on the site, which the package ships too. */
export const publishSchemas: Plugin = {
  name: 'json-schemas',
  generateBundle() {
    for (const file of jsonSchemas()) this.emitFile({ type: 'asset', ...file });
  },
};
