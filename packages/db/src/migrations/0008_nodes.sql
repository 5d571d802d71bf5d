CREATE TABLE "secrets" (
	"name" text PRIMARY KEY NOT NULL,
	"value" text NOT NULL
);
--> statement-breakpoint
DROP INDEX "tickets_by_arrival";--> statement-breakpoint
ALTER TABLE "tickets" ADD COLUMN "holder" jsonb;--> statement-breakpoint
CREATE INDEX "agents_changed" ON "agents" USING btree ("updated_at") WHERE "agents"."updated_at" > "agents"."created_at";--> statement-breakpoint
CREATE INDEX "tickets_waiting" ON "tickets" USING btree ("game","arrival") WHERE "tickets"."match_id" is null;