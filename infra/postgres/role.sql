-- A login that owns one service's schema and can see no other. Run it once per service, as a superuser or as
-- an admin who may create roles and schemas:
--   psql -v schema=ingestion -v password=... -f role.sql
create role :"schema" login password :'password';
-- Only a member of a role can give it a schema, or restore a backup for it.
grant :"schema" to current_user;
create schema :"schema" authorization :"schema";
