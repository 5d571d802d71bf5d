import type { OpenApiDocument } from '@agent-arena/sdk';
import { fieldOf, fieldsOf, formsOf, type Field, type Schema } from './schema-fields.ts';

type Content = Record<string, { schema: Schema }>;

interface Operation {
  summary: string;
  tags: string[];
  security: Record<string, unknown>[];
  parameters: { name: string; in: string; required: boolean; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { content: Content }>;
}

type Scheme = { description: string } & ({ type: 'apiKey'; name: string } | { type: 'http'; scheme: string });

/** The parts of the document that `OpenApiDocument` leaves untyped. */
interface Described {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; securitySchemes: Record<string, Scheme> };
}

interface Part {
  title: string;
  fields: Field[];
}

interface Route {
  method: string;
  path: string;
  summary: string;
  /** The headers that can carry a credential. Any one of them is enough. */
  credentials: { header: string; description: string }[];
  /** Some requests to this route need no credential. */
  optional: boolean;
  parts: Part[];
}

export interface Reference {
  groups: { tag: string; routes: Route[] }[];
  refusal: Field[];
}

export function referenceOf(document: OpenApiDocument): Reference {
  const { paths, components } = document as unknown as Described;
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );
  const groups = document.tags.map(({ name: tag }) => ({
    tag,
    routes: operations
      .filter(({ tags }) => tags.includes(tag))
      .map((operation) => ({
        method: operation.method.toUpperCase(),
        path: operation.path,
        summary: operation.summary,
        credentials: operation.security
          .flatMap(Object.keys)
          .flatMap((name) => components.securitySchemes[name] ?? [])
          .map((scheme) => ({ header: headerOf(scheme), description: scheme.description })),
        optional: operation.security.some((entry) => Object.keys(entry).length === 0),
        parts: [...inputsOf(operation), ...answersOf(operation)],
      })),
  }));
  return { groups, refusal: fieldsOf(components.schemas.Error ?? {}) };
}

function headerOf(scheme: Scheme): string {
  if (scheme.type === 'apiKey') return scheme.name;
  return `Authorization: ${scheme.scheme.replace(/^./, (first) => first.toUpperCase())} …`;
}

function inputsOf({ parameters, requestBody }: Operation): Part[] {
  const inAddress = ['Path', 'Query', 'Header'].map((title) => ({
    title,
    fields: parameters
      .filter((parameter) => parameter.in === title.toLowerCase())
      .map(({ name, schema, required }) => fieldOf(name, schema, required)),
  }));
  return [...inAddress.filter(({ fields }) => fields.length > 0), ...partsOf('Body', requestBody?.content)];
}

function answersOf({ responses }: Operation): Part[] {
  return Object.entries(responses).flatMap(([status, { content }]) =>
    partsOf(status === 'default' ? 'Refusal' : `Answer ${status}`, content),
  );
}

/** Makes a part for each variant of a schema. The only `$ref` is the standard error, which is shown once. */
function partsOf(title: string, content: Content = {}): Part[] {
  return Object.entries(content).flatMap(([type, { schema }]) =>
    (schema.$ref ? [] : formsOf(schema)).map((form, index) => {
      const fields = fieldsOf(form);
      return {
        title: `${index ? `Or ${title.toLowerCase()}` : title}${fields.length ? '' : `: ${type}`}`,
        fields,
      };
    }),
  );
}
