CREATE TABLE "flags" (
	"agent_id" text NOT NULL,
	"policy" text NOT NULL,
	"evidence" json NOT NULL,
	"raised_at" timestamp with time zone,
	"dismissed_through" text DEFAULT '' NOT NULL,
	CONSTRAINT "flags_agent_id_policy_pk" PRIMARY KEY("agent_id","policy")
);
--> statement-breakpoint
CREATE TABLE "review_cursor" (
	"id" integer PRIMARY KEY NOT NULL,
	"through" text NOT NULL,
	"unfinished" json NOT NULL
);
--> statement-breakpoint
ALTER TABLE "agents" ADD COLUMN "banned_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "agents" ADD COLUMN "ban_reason" text;--> statement-breakpoint
ALTER TABLE "flags" ADD CONSTRAINT "flags_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "flags_open" ON "flags" USING btree ("agent_id","policy") WHERE "flags"."raised_at" is not null;--> statement-breakpoint
CREATE INDEX "agents_banned" ON "agents" USING btree ("id") WHERE "agents"."banned_at" is not null;