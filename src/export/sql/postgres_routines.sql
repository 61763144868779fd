-- What a psql script needs beside functions.sql. It gets those that it uses; each may use the ones above it.


-- Column names from header cells: a blank one is Column<position>, and a repeat gets a suffix.
CREATE OR REPLACE FUNCTION autoprep.header_names(cells text[]) RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
    names text[] := '{}';
    taken text[] := '{}';
    stem text;
    name text;
    repeats integer;
BEGIN
    cells[1] := ltrim(cells[1], chr(65279));
    FOR place IN 1 .. cardinality(cells) LOOP
        stem := coalesce(collapsed(cells[place]), 'Column' || place);
        name := stem;
        repeats := 1;
        WHILE lower_case(name) = ANY (taken) LOOP
            repeats := repeats + 1;
            name := stem || '_' || repeats;
        END LOOP;
        names := names || name;
        taken := taken || lower_case(name);
    END LOOP;
    RETURN names;
END $$;


-- Creates the table `input` with a column for each cell of a file's header, and drops that copy of the file.
CREATE OR REPLACE PROCEDURE autoprep.create_input(file oid, delimiter text, renamed jsonb) LANGUAGE plpgsql AS $$
DECLARE
    start text := encode(lo_get(file, 0, 1048576), 'escape');
    header text := substring(start FROM '^(?:"[^"]*"|[^"\r\n])*');
    names text[];
BEGIN
    SELECT header_names(array_agg(regexp_replace(cell[1], '"(")|"', '\1', 'g') ORDER BY place)) INTO names
    FROM regexp_matches(convert_from(decode(header, 'escape'), 'UTF8') || delimiter,
                        format('((?:"[^"]*"|[^"\%1$s])*)\%1$s', delimiter), 'g') WITH ORDINALITY AS cells(cell, place);
    EXECUTE format('CREATE TEMP TABLE input (%s)', (
        SELECT string_agg(format('%I text', CASE
            WHEN renamed ? name OR octet_length(name) < 64 THEN coalesce(renamed ->> name, name)
            ELSE error('the new column "' || name || '" has too long a name. Predict again.')
        END), ', ') FROM unnest(names) AS name));
    PERFORM lo_unlink(file);
END $$;


-- Takes the first row out of `input`, and fails unless it is the header that the plan knows.
CREATE OR REPLACE PROCEDURE autoprep.drop_header(planned text[]) LANGUAGE plpgsql AS $$
DECLARE
    header json;
    names text[];
BEGIN
    EXECUTE $q$DELETE FROM input WHERE ctid = '(0,1)' RETURNING to_json(input.*)$q$ INTO header;
    names := ARRAY(SELECT value FROM json_each_text(header));
    IF names IS DISTINCT FROM planned AND header_names(names) <> planned THEN
        RAISE EXCEPTION 'the file has the columns %, and the plan %. Predict again.', names, planned;
    END IF;
END $$;


-- Turns the blank cells of `input` into NULL.
CREATE OR REPLACE PROCEDURE autoprep.clear_blanks() LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE (
        SELECT format('UPDATE input SET %s WHERE %s',
                      string_agg(format('%1$I = unless_blank(%1$I)', attname), ', '),
                      string_agg(format('%1$I IS DISTINCT FROM unless_blank(%1$I)', attname), ' OR '))
        FROM pg_attribute WHERE attrelid = 'input'::regclass AND atttypid = 'text'::regtype);
END $$;


-- Adds the first of some constraints that today's rows keep.
CREATE OR REPLACE PROCEDURE autoprep.add_key(owner text, VARIADIC choices text[]) LANGUAGE plpgsql AS $$
DECLARE
    choice text;
BEGIN
    FOREACH choice IN ARRAY choices LOOP
        BEGIN
            EXECUTE format('ALTER TABLE %I ADD %s', owner, choice);
            RETURN;
        EXCEPTION WHEN integrity_constraint_violation OR invalid_foreign_key OR program_limit_exceeded THEN
            RAISE WARNING 'table "%" gets no %: %', owner, choice, SQLERRM;
        END;
    END LOOP;
END $$;
