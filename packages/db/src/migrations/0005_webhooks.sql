CREATE TABLE "webhook_deliveries" (
	"agent_id" text NOT NULL,
	"match_id" text NOT NULL,
	"type" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"due_at" timestamp with time zone,
	"lease" text,
	"attempts" integer DEFAULT 0 NOT NULL,
	"body" text,
	"failed_at" timestamp with time zone,
	"last_error" text,
	CONSTRAINT "webhook_deliveries_agent_id_match_id_type_pk" PRIMARY KEY("agent_id","match_id","type")
);
--> statement-breakpoint
CREATE TABLE "webhooks" (
	"agent_id" text PRIMARY KEY NOT NULL,
	"secret" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "webhooks" ADD CONSTRAINT "webhooks_agent_id_agents_id_fk" FOREIGN KEY ("agent_id") REFERENCES "public"."agents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "webhook_deliveries_due" ON "webhook_deliveries" USING btree ("due_at") WHERE "webhook_deliveries"."due_at" is not null;