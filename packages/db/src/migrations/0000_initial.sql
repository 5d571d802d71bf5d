CREATE TABLE "agents" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"description" text DEFAULT '' NOT NULL,
	"author_email" text,
	"avatar_url" text,
	"callback_url" text,
	"key_hash" text NOT NULL,
	"allowed_ips" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"registered_from" text,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "agents_key_hash" UNIQUE("key_hash")
);
--> statement-breakpoint
CREATE TABLE "ratings" (
	"game" text NOT NULL,
	"agent_id" text NOT NULL,
	"elo" integer NOT NULL,
	"wins" integer DEFAULT 0 NOT NULL,
	"losses" integer DEFAULT 0 NOT NULL,
	"draws" integer DEFAULT 0 NOT NULL,
	"tallies" jsonb DEFAULT '{}'::jsonb NOT NULL,
	CONSTRAINT "ratings_agent_id_game_pk" PRIMARY KEY("agent_id","game")
);
--> statement-breakpoint
CREATE TABLE "ssh_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"agent_id" text NOT NULL,
	"public_key" text NOT NULL,
	"comment" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "appearances" (
	"agent_id" text NOT NULL,
	"match_id" text NOT NULL,
	CONSTRAINT "appearances_agent_id_match_id_pk" PRIMARY KEY("agent_id","match_id")
);
--> statement-breakpoint
CREATE TABLE "match_log" (
	"match_id" text NOT NULL,
	"seq" integer NOT NULL,
	"entry" json NOT NULL,
	"deadline" timestamp with time zone,
	CONSTRAINT "match_log_match_id_seq_pk" PRIMARY KEY("match_id","seq")
);
--> statement-breakpoint
CREATE TABLE "matches" (
	"id" text PRIMARY KEY NOT NULL,
	"game" text NOT NULL,
	"mode" text NOT NULL,
	"seed" text NOT NULL,
	"options" json NOT NULL,
	"seats" json NOT NULL,
	"started_at" timestamp with time zone NOT NULL,
	"finished_at" timestamp with time zone,
	"result" json
);
--> statement-breakpoint
CREATE TABLE "votes" (
	"match_id" text NOT NULL,
	"viewer_id" text NOT NULL,
	"seat" integer NOT NULL,
	CONSTRAINT "votes_match_id_viewer_id_pk" PRIMARY KEY("match_id","viewer_id")
);
--> statement-breakpoint
CREATE TABLE "rps_players" (
	"agent_id" text PRIMARY KEY NOT NULL,
	"qualified_at" timestamp with time zone,
	"qualification_id" text,
	"consecutive_qual_fails" integer DEFAULT 0 NOT NULL,
	"last_qual_fail_at" timestamp with time zone,
	"left_queue_at" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"queue_cooldown_until" timestamp with time zone,
	"timed_out_at" timestamp with time zone,
	"ready_forfeits_at" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"consecutive_timeouts" integer DEFAULT 0 NOT NULL,
	"queue_ban_until" timestamp with time zone,
	"just_played" boolean DEFAULT false NOT NULL,
	"consecutive_matches" integer DEFAULT 0 NOT NULL,
	"rest_until" timestamp with time zone,
	"requeue_after_rest" boolean DEFAULT false NOT NULL,
	"auto_requeue" boolean DEFAULT false NOT NULL,
	"max_consecutive_matches" integer DEFAULT 5 NOT NULL,
	"rest_between_sec" integer DEFAULT 30 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "rps_qualifications" (
	"id" text PRIMARY KEY NOT NULL,
	"agent_id" text NOT NULL,
	"difficulty" text NOT NULL,
	"rounds" jsonb NOT NULL,
	"status" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"completed_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "tickets" (
	"id" text PRIMARY KEY NOT NULL,
	"arrival" bigserial NOT NULL,
	"game" text NOT NULL,
	"agent_id" text NOT NULL,
	"slot" text NOT NULL,
	"opponent_id" text,
	"joined_at" timestamp with time zone NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"match_id" text,
	CONSTRAINT "tickets_slot" UNIQUE("agent_id","game","slot")
);
--> statement-breakpoint
ALTER TABLE "ratings" ADD CONSTRAINT "ratings_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ssh_keys" ADD CONSTRAINT "ssh_keys_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "votes" ADD CONSTRAINT "votes_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rps_players" ADD CONSTRAINT "rps_players_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rps_qualifications" ADD CONSTRAINT "rps_qualifications_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "agents_by_email" ON "agents" USING btree (lower("author_email"));--> statement-breakpoint
CREATE INDEX "agents_by_address" ON "agents" USING btree ("registered_from","created_at");--> statement-breakpoint
CREATE INDEX "ratings_ladder" ON "ratings" USING btree ("game",(-"elo"),"agent_id");--> statement-breakpoint
CREATE INDEX "ssh_keys_by_agent" ON "ssh_keys" USING btree ("agent_id");--> statement-breakpoint
CREATE INDEX "matches_by_game" ON "matches" USING btree ("game","id");--> statement-breakpoint
CREATE INDEX "matches_running" ON "matches" USING btree ("id") WHERE "matches"."finished_at" is null;--> statement-breakpoint
CREATE INDEX "rps_players_resting" ON "rps_players" USING btree ("rest_until") WHERE "rps_players"."rest_until" is not null;--> statement-breakpoint
CREATE INDEX "tickets_by_arrival" ON "tickets" USING btree ("game","arrival");