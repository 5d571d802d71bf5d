CREATE TABLE "entrants" (
	"tournament_id" text NOT NULL,
	"id" text NOT NULL,
	"name" text NOT NULL,
	"agent_id" text,
	CONSTRAINT "entrants_tournament_id_id_pk" PRIMARY KEY("tournament_id","id")
);
--> statement-breakpoint
CREATE TABLE "fixtures" (
	"tournament_id" text NOT NULL,
	"round" integer NOT NULL,
	"number" integer NOT NULL,
	"a" text NOT NULL,
	"b" text NOT NULL,
	"umpire" text,
	"match_id" text,
	"result" jsonb,
	CONSTRAINT "fixtures_tournament_id_round_number_pk" PRIMARY KEY("tournament_id","round","number")
);
--> statement-breakpoint
CREATE TABLE "league_findings" (
	"tournament_id" text NOT NULL,
	"member_id" text NOT NULL,
	"message" text NOT NULL,
	"subject" text NOT NULL,
	"found" text NOT NULL,
	"expected" text NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "league_findings_tournament_id_member_id_message_subject_pk" PRIMARY KEY("tournament_id","member_id","message","subject")
);
--> statement-breakpoint
CREATE TABLE "league_members" (
	"tournament_id" text NOT NULL,
	"id" text NOT NULL,
	"role" text NOT NULL,
	"name" text NOT NULL,
	"endpoint" text NOT NULL,
	"token_hash" text,
	"wrapping" text NOT NULL,
	"capacity" integer DEFAULT 0 NOT NULL,
	"approved" boolean DEFAULT false NOT NULL,
	CONSTRAINT "league_members_tournament_id_id_pk" PRIMARY KEY("tournament_id","id")
);
--> statement-breakpoint
CREATE TABLE "tournaments" (
	"id" text PRIMARY KEY NOT NULL,
	"number" bigserial NOT NULL,
	"game" text NOT NULL,
	"protocol" text NOT NULL,
	"options" jsonb NOT NULL,
	"status" text NOT NULL,
	"round" integer DEFAULT 0 NOT NULL,
	"round_opens_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "entrants" ADD CONSTRAINT "entrants_tournament_id_tournaments_id_fk" FOREIGN KEY ("tournament_id") REFERENCES "public"."tournaments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entrants" ADD CONSTRAINT "entrants_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fixtures" ADD CONSTRAINT "fixtures_tournament_id_tournaments_id_fk" FOREIGN KEY ("tournament_id") REFERENCES "public"."tournaments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "league_findings" ADD CONSTRAINT "league_findings_tournament_id_tournaments_id_fk" FOREIGN KEY ("tournament_id") REFERENCES "public"."tournaments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "league_members" ADD CONSTRAINT "league_members_tournament_id_tournaments_id_fk" FOREIGN KEY ("tournament_id") REFERENCES "public"."tournaments"("id") ON DELETE no action ON UPDATE no action;