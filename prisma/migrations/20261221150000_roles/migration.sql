-- The connecting user owns the tables but, with row-level security forced, sees no row of them.
-- It works only by switching to one of three roles, whose rights it does not inherit.
DO $$
DECLARE
  role_name text;
BEGIN
  FOREACH role_name IN ARRAY ARRAY['gatehouse_tenant', 'gatehouse_system', 'gatehouse_retention'] LOOP
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = role_name) THEN
      EXECUTE format('CREATE ROLE %I NOLOGIN NOBYPASSRLS', role_name);
    END IF;
    IF NOT pg_has_role(role_name, 'SET') THEN
      EXECUTE format('GRANT %I TO CURRENT_USER WITH INHERIT FALSE, SET TRUE', role_name);
    END IF;
  END LOOP;
END $$;

-- A transaction sets one of these two, never both.
CREATE FUNCTION scoped_organization() RETURNS uuid LANGUAGE sql STABLE
  RETURN nullif(current_setting('gatehouse.organization', true), '')::uuid;

CREATE FUNCTION scoped_user() RETURNS uuid LANGUAGE sql STABLE
  RETURN nullif(current_setting('gatehouse.user', true), '')::uuid;

CREATE PROCEDURE protect_system_table(table_name text) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', table_name);
  EXECUTE format('CREATE POLICY system ON %I TO gatehouse_system USING (true)', table_name);
  EXECUTE format('GRANT SELECT, INSERT, UPDATE, DELETE ON %I TO gatehouse_system', table_name);
END $$;

CREATE PROCEDURE protect_scoped_table(table_name text, condition text) LANGUAGE plpgsql AS $$
BEGIN
  CALL protect_system_table(table_name);
  EXECUTE format('CREATE POLICY tenant ON %I TO gatehouse_tenant USING (%s)', table_name, condition);
  EXECUTE format('GRANT SELECT, INSERT, UPDATE, DELETE ON %I TO gatehouse_tenant', table_name);
END $$;

CREATE PROCEDURE protect_organization_table(table_name text) LANGUAGE plpgsql AS $$
BEGIN
  CALL protect_scoped_table(table_name, '"organizationId" = scoped_organization()');
END $$;

CREATE PROCEDURE protect_user_table(table_name text) LANGUAGE plpgsql AS $$
BEGIN
  CALL protect_scoped_table(table_name, '"userId" = scoped_user()');
END $$;

-- Tells every process's look-up caches which organization's rows changed in which table.
CREATE FUNCTION announce_change() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changed jsonb := to_jsonb(CASE WHEN TG_OP = 'DELETE' THEN OLD ELSE NEW END);
BEGIN
  PERFORM pg_notify('gatehouse_changes', TG_TABLE_NAME || ' ' || coalesce(changed->>'organizationId', changed->>'id', ''));
  RETURN NULL;
END $$;

CREATE PROCEDURE announce_changes_of(table_name text) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format(
    'CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON %I FOR EACH ROW EXECUTE FUNCTION announce_change()',
    table_name
  );
END $$;
