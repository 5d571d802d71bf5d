/** As much of JSON Schema as the reference reads. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  format?: string;
  pattern?: string;
  default?: unknown;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
}

export interface Field {
  /** The field's path, such as `seats[].name`. */
  name: string;
  type: string;
  /** Whether it may be left out, its limits and its meaning. */
  notes: string;
}

export const formsOf = (schema: Schema): Schema[] =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(formsOf) ?? [schema];

const distinct = <T>(values: T[]): T[] => [...new Set(values)];

function typeOf(schema: Schema): string {
  const names = formsOf(schema).flatMap((form) => {
    const values = 'const' in form ? [form.const] : form.enum;
    if (values) return values.map((value) => JSON.stringify(value));
    if (!form.items) return form.type ?? (form.allOf ? 'object' : 'any');
    const item = typeOf(form.items);
    return item.includes(' | ') ? `(${item})[]` : `${item}[]`;
  });
  return distinct(names).join(' | ');
}

function range(least?: number, most?: number, unit = ''): string | undefined {
  // Every integer is bounded by what a double can hold, so that bound is not worth showing.
  const [low, high] = [least, most].map((bound) =>
    Math.abs(bound ?? 0) < Number.MAX_SAFE_INTEGER ? bound : undefined,
  );
  if (low === undefined) return high === undefined ? undefined : `at most ${high}${unit}`;
  if (high === undefined) return `at least ${low}${low === 1 ? unit.replace(/s$/, '') : unit}`;
  return `${low === high ? low : `${low} to ${high}`}${unit}`;
}

function limitsOf(schema: Schema): (string | undefined)[] {
  return [
    range(schema.minimum, schema.maximum),
    range(schema.minLength, schema.maxLength, ' characters'),
    range(schema.minItems, schema.maxItems, ' items'),
    schema.format ?? (schema.pattern && `matches ${schema.pattern}`),
    'default' in schema ? `default ${JSON.stringify(schema.default)}` : undefined,
    schema.description,
  ];
}

export function fieldOf(name: string, schema: Schema, required: boolean): Field {
  const notes = [required ? undefined : 'optional', ...[schema, ...formsOf(schema)].flatMap(limitsOf)];
  return { name, type: typeOf(schema), notes: distinct(notes).filter(Boolean).join(' · ') };
}

/** Every field at any depth, each once. */
export function fieldsOf(schema: Schema, path = ''): Field[] {
  const fields = formsOf(schema).flatMap((form) => {
    if (form.allOf) return form.allOf.flatMap((part) => fieldsOf(part, path));
    if (form.items) return fieldsOf(form.items, `${path}[]`);
    return Object.entries(form.properties ?? {}).flatMap(([key, value]) => {
      const name = path ? `${path}.${key}` : key;
      return [fieldOf(name, value, form.required?.includes(key) ?? false), ...fieldsOf(value, name)];
    });
  });
  return [...new Map(fields.map((field) => [JSON.stringify(field), field])).values()];
}
