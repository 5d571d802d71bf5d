ALTER TABLE "ratings" ADD COLUMN "seat_balance" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "ratings" ADD COLUMN "early_forfeits" jsonb DEFAULT '{}'::jsonb NOT NULL;