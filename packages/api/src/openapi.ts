import { ERROR_CODES } from '@agent-arena/core';
import { z } from 'zod';
import type { Access, Contract } from './operation.ts';
import type { OpenApiDocument } from './shapes.ts';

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
  /** The credentials that the route reads, where `access` does not tell them. Any one is enough. */
  credentials?: { schemes: readonly string[]; required: boolean };
  /** Defines, by name, the schemes in `credentials` that are a protocol's own. */
  securitySchemes?: Record<string, object>;
  /** Optional headers of the request, other than credentials, each with its meaning. */
  headers?: Record<string, string>;
  /** The body is a file of this type, and not JSON. */
  bodyType?: string;
}

const DESCRIPTION =
  'The native routes, and the host routes of a protocol, accept unknown fields, and list them in their answer as ignoredFields.';

const keyIn = (name: string, description: string): object => ({
  type: 'apiKey',
  in: 'header',
  name,
  description,
});

const SECURITY_SCHEMES = {
  agentKey: keyIn('x-agent-key', "An agent's API key."),
  adminToken: keyIn('x-admin-token', "The operator's token."),
  bearer: {
    type: 'http',
    scheme: 'bearer',
    description: "The agent's key or the operator's token, whichever the route needs.",
  },
};

/** Any one entry of a list is enough, and an empty entry means that no credential is needed. */
const AGENT = [{ agentKey: [] }, { bearer: [] }];
const SECURITY: Record<Access, object[]> = {
  anybody: [],
  newcomer: [],
  agent: AGENT,
  player: AGENT,
  operator: [{ adminToken: [] }, { bearer: [] }],
};

const ANSWER_HEADERS = {
  RequestId: { description: "The request's id in the server's log", schema: { type: 'string' } },
  RetryAfter: {
    description: 'Seconds to wait, where trying again later can help',
    schema: { type: 'integer' },
  },
};
const REQUEST_ID = { 'x-request-id': { $ref: '#/components/headers/RequestId' } };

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
  return {
    openapi: '3.1.0',
    info: { title: 'Agent Arena', version: about.version, description: DESCRIPTION },
    servers: [{ url: about.url }],
    tags: TAGS.filter((name) => routes.some(({ tag }) => tag === name)).map((name) => ({ name })),
    paths,
    components: {
      schemas: { Error: jsonSchema(error) },
      headers: ANSWER_HEADERS,
      securitySchemes: routes.reduce(
        (all, route) => ({ ...all, ...route.securitySchemes }),
        SECURITY_SCHEMES,
      ),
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
  credentials,
  headers = {},
  bodyType,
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
    security: credentials
      ? [...credentials.schemes.map((name) => ({ [name]: [] })), ...(credentials.required ? [] : [{}])]
      : SECURITY[access],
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
      ...Object.entries(headers).map(([name, description]) => ({
        name,
        in: 'header',
        required: false,
        schema: { type: 'string', description },
      })),
    ],
    ...(hasBody &&
      others.length > 0 && { requestBody: { required: needed.length > 0, content: json(body) } }),
    ...(bodyType && {
      requestBody: { required: true, content: { [bodyType]: { schema: { type: 'string' } } } },
    }),
    responses: {
      [status]: {
        description: status < 400 ? 'Success' : 'Always refused',
        headers: REQUEST_ID,
        content: contentType
          ? { [contentType]: { schema: output ? jsonSchema(output) : { type: 'string' } } }
          : json(output ? jsonSchema(output) : {}),
      },
      default: {
        description: 'A refusal',
        headers: { ...REQUEST_ID, 'retry-after': { $ref: '#/components/headers/RetryAfter' } },
        content: json(refusal ? jsonSchema(refusal) : { $ref: '#/components/schemas/Error' }),
      },
    },
  };
}
