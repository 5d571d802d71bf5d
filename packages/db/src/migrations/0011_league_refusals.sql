CREATE TABLE "league_refusals" (
	"tournament_id" text NOT NULL,
	"digest" text NOT NULL,
	"role" text NOT NULL,
	"name" text,
	"endpoint" text,
	"reason" text NOT NULL,
	"count" integer DEFAULT 1 NOT NULL,
	"at" timestamp with time zone NOT NULL,
	"number" bigserial NOT NULL,
	CONSTRAINT "league_refusals_tournament_id_digest_pk" PRIMARY KEY("tournament_id","digest")
);
--> statement-breakpoint
ALTER TABLE "league_members" ADD COLUMN "earlier_token_hashes" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "league_refusals" ADD CONSTRAINT "league_refusals_tournament_id_tournaments_id_fk" FOREIGN KEY ("tournament_id") REFERENCES "public"."tournaments"("id") ON DELETE no action ON UPDATE no action;