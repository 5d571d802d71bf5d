CREATE TABLE "bouts" (
	"id" text PRIMARY KEY NOT NULL,
	"stage" text NOT NULL,
	"challenger" text NOT NULL,
	"challenged" text NOT NULL,
	"stakes" json NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"match_id" text,
	"published" integer NOT NULL,
	"loot_amount" integer NOT NULL,
	"loot" json
);
--> statement-breakpoint
CREATE TABLE "mint_burns" (
	"bot" text NOT NULL,
	"match_id" text NOT NULL,
	"request" text NOT NULL,
	CONSTRAINT "mint_burns_pk" PRIMARY KEY("bot","match_id")
);
--> statement-breakpoint
CREATE TABLE "mint_loot" (
	"bot" text NOT NULL,
	"match_id" text NOT NULL,
	"winner" text NOT NULL,
	"amount" integer NOT NULL,
	"proofs" text[] NOT NULL,
	CONSTRAINT "mint_loot_pk" PRIMARY KEY("bot","match_id")
);
--> statement-breakpoint
CREATE TABLE "mint_quotes" (
	"id" text PRIMARY KEY NOT NULL,
	"amount" integer NOT NULL,
	"caller" text NOT NULL,
	"created_ms" bigint NOT NULL,
	"request" text
);
--> statement-breakpoint
CREATE TABLE "mint_signed_outputs" (
	"blinded" text PRIMARY KEY NOT NULL,
	"request" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "mint_spent_proofs" (
	"y" text PRIMARY KEY NOT NULL,
	"witness" text,
	"request" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "relay_events" (
	"id" text PRIMARY KEY NOT NULL,
	"pubkey" text NOT NULL,
	"kind" integer NOT NULL,
	"created_at" bigint NOT NULL,
	"stored_at" timestamp with time zone NOT NULL,
	"tag_keys" text[] NOT NULL,
	"json" text NOT NULL
);
--> statement-breakpoint
CREATE INDEX "bouts_unsettled" ON "bouts" USING btree ("created_at") WHERE "bouts"."stage" <> 'closed';--> statement-breakpoint
CREATE INDEX "mint_quotes_by_caller" ON "mint_quotes" USING btree ("caller","created_ms");--> statement-breakpoint
CREATE INDEX "mint_quotes_by_age" ON "mint_quotes" USING btree ("created_ms");--> statement-breakpoint
CREATE INDEX "relay_events_by_time" ON "relay_events" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "relay_events_by_author" ON "relay_events" USING btree ("pubkey","created_at");--> statement-breakpoint
CREATE INDEX "relay_events_by_tag" ON "relay_events" USING gin ("tag_keys");--> statement-breakpoint
CREATE INDEX "relay_events_by_arrival" ON "relay_events" USING btree ("stored_at");