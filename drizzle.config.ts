import { defineConfig } from 'drizzle-kit';

export default defineConfig({
  dialect: 'postgresql',
  casing: 'snake_case',
  schema: [
    './packages/db/src/schema/*.ts',
    './packages/{mint,relay}/src/schema.ts',
    './packages/protocols/src/*/schema.ts',
  ],
  out: './packages/db/src/migrations',
});
