ALTER TABLE "ratings" ADD COLUMN "mu" double precision DEFAULT 25 NOT NULL;--> statement-breakpoint
ALTER TABLE "ratings" ADD COLUMN "sigma" double precision DEFAULT 8.333333333333334 NOT NULL;