import { z } from 'zod';
import type { Access, Contract } from './operation.ts';
import type { OpenApiDocument } from './shapes.ts';
import { ERROR_CODES } from './status.ts';

/** The sections of the reference, in the order that a bot's author needs them. */
export const TAGS = [
  'Agents',
  'Play',
  'Watch',
  'Rock-paper-scissors',
  'Leagues',
  'Undercover',
  'Undercover, in another room',
  'Mana',
  'Mint',
  'Arena',
  'Moderation',
  'Operator',
] as const;

export type Tag = (typeof TAGS)[number];

export interface DocumentedRoute extends Contract<Access, z.ZodType> {
  tag: Tag;
  method: string;
  /** With parameters as `:name`. */
  path: string;
  status: number;
  /** For an answer that is not JSON. */
  contentType?: string;
  /** For a protocol whose refusals have a form of their own. */
  refusal?: z.ZodType;
}

const AGENT = [{ agentKey: [] }];
const SECURITY: Record<Access, object[]> = {
  anybody: [],
  newcomer: [],
  agent: AGENT,
  player: AGENT,
  operator: [{ adminToken: [] }],
};

const error = z.object({
  error: z.enum(ERROR_CODES),
  message: z.string(),
  details: z
    .record(z.string(), z.unknown())
    .describe('May hold `field`, `limit`, `legal`, and `retryAfter` in seconds'),
});

function jsonSchema(schema: z.ZodType): z.core.JSONSchema.JSONSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return rest;
}

const json = (schema: object): object => ({ 'application/json': { schema } });

/** OpenAPI 3.1, made from the very schemas that validate the routes. */
export function openApiDocument(
  routes: DocumentedRoute[],
  about: { version: string; url: string },
): OpenApiDocument {
  const paths: OpenApiDocument['paths'] = {};
  for (const route of routes) {
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = describe(route);
  }
  const header = (name: string): object => ({ type: 'apiKey', in: 'header', name });
  return {
    openapi: '3.1.0',
    info: { title: 'Agent Arena', version: about.version },
    servers: [{ url: about.url }],
    tags: TAGS.filter((name) => routes.some(({ tag }) => tag === name)).map((name) => ({ name })),
    paths,
    components: {
      schemas: { Error: jsonSchema(error) },
      securitySchemes: { agentKey: header('x-agent-key'), adminToken: header('x-admin-token') },
    },
  };
}

function describe({
  tag,
  method,
  path,
  status,
  summary,
  access,
  input,
  output,
  contentType,
  refusal,
}: DocumentedRoute): object {
  const { properties = {}, required = [], ...whole } = jsonSchema(input);
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name = '']) => name);
  const others = Object.entries(properties).filter(([name]) => !inPath.includes(name));
  const needed = required.filter((name) => !inPath.includes(name));
  const hasBody = !['GET', 'DELETE'].includes(method);
  const body = {
    ...whole,
    ...(whole.type === 'object' && { properties: Object.fromEntries(others), required: needed }),
  };
  return {
    operationId: `${method}${path}`.toLowerCase().replace(/[^a-z0-9]+/g, '-'),
    tags: [tag],
    summary,
    security: SECURITY[access],
    parameters: [
      ...inPath.map((name) => ({
        name,
        in: 'path',
        required: true,
        schema: properties[name] ?? { type: 'string' },
      })),
      ...(hasBody ? [] : others).map(([name, schema]) => ({
        name,
        in: 'query',
        required: needed.includes(name),
        schema,
      })),
    ],
    ...(hasBody &&
      others.length > 0 && { requestBody: { required: needed.length > 0, content: json(body) } }),
    responses: {
      [status]: {
        description: status < 400 ? 'Success' : 'Always refused',
        content: contentType
          ? { [contentType]: { schema: output ? jsonSchema(output) : { type: 'string' } } }
          : json(output ? jsonSchema(output) : {}),
      },
      default: {
        description: 'A refusal',
        content: json(refusal ? jsonSchema(refusal) : { $ref: '#/components/schemas/Error' }),
      },
    },
  };
}
