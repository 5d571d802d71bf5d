CREATE TABLE "rooms" (
	"id" text PRIMARY KEY NOT NULL,
	"record" jsonb NOT NULL
);
