-- The functions that exported SQL may call, as PostgreSQL defines them. DuckDB gets each as a macro with the same
-- body, unless duckdb_macros.sql has its own. A script gets those that it uses; each may use the ones above it.
-- Regular expressions keep to what RE2 and PostgreSQL read alike, and those after ~ are anchored at both ends.
-- :missing_spellings stands for the list in words/missing.txt.


CREATE OR REPLACE FUNCTION autoprep.error(message text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '%', message;
END $$;


-- Without outer white space; NULL if nothing is left.
CREATE OR REPLACE FUNCTION autoprep.trimmed(cell text) RETURNS text STABLE RETURN
    nullif(trim(cell, E' \t\n\f\r' || chr(11) || chr(160) || chr(12288)), '');


-- Trimmed, with each run of white space as one blank.
CREATE OR REPLACE FUNCTION autoprep.collapsed(cell text) RETURNS text STABLE RETURN
    regexp_replace(trimmed(cell), '[ \t\n\f\r\v' || chr(160) || chr(12288) || ']+', ' ', 'g');


-- NULL for a cell of white space alone.
CREATE OR REPLACE FUNCTION autoprep.unless_blank(cell text) RETURNS text STABLE RETURN
    CASE WHEN ascii(cell) BETWEEN 33 AND 127 THEN cell WHEN trimmed(cell) IS NOT NULL THEN cell END;


-- NULL for a cell that spells a missing value.
CREATE OR REPLACE FUNCTION autoprep.unless_missing(cell text, spellings text[]) RETURNS text STABLE RETURN
    CASE WHEN trimmed(cell) <> ALL (spellings) THEN cell END;


-- Trimmed; NULL for any usual spelling of a missing number, date or boolean.
CREATE OR REPLACE FUNCTION autoprep.present(cell text) RETURNS text STABLE RETURN
    CASE WHEN lower(trimmed(cell)) NOT IN (:missing_spellings) THEN trimmed(cell) END;


-- Words stay as they are. Any other value might be one that autoprep reads, so it stops the script.
CREATE OR REPLACE FUNCTION autoprep.misfit(cell text, kind text) RETURNS text VOLATILE RETURN
    CASE WHEN cell ~ '^[^0-9]*$' AND NOT (cell ~ '^[^A-Za-z]*-[^A-Za-z]*$') THEN cell
         ELSE error('"' || cell || '" is no ' || kind || ' as the plan spells them. Mend it or the column in the plan, and export again.')
    END;


-- With a decimal point, and ASCII signs and separators.
CREATE OR REPLACE FUNCTION autoprep.with_decimal_point(cell text, decimal_mark text) RETURNS text STABLE RETURN
    translate(cell, decimal_mark || '.’' || chr(8722) || chr(160) || chr(8201) || chr(8239),
                    '.' || CASE decimal_mark WHEN '.' THEN '.' ELSE ',' END || ',-   ');


-- Moves the point of a percentage, digit for digit.
CREATE OR REPLACE FUNCTION autoprep.as_fraction(digits text) RETURNS text STABLE RETURN
    regexp_replace(
        regexp_replace('000' || digits, '^([0-9]*)([0-9]{2})(\.([0-9]+))?%$', '\1.\2\4'),
        '^0+([0-9])', '\1');


-- A regular expression for digits, in groups or not.
CREATE OR REPLACE FUNCTION autoprep.digits_shape() RETURNS text STABLE RETURN
    ' *(([1-9][0-9]{0,2}((,[0-9]{3})+|( [0-9]{3})+|(''[0-9]{3})+)|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]+)?'
    || '|[0-9]*\.?[0-9]+([eE][-+]?[0-9]{1,3})?) *';


-- (1,234.50) as -1234.50; NULL if the text is no number, or a phone's.
CREATE OR REPLACE FUNCTION autoprep.bare_number(written text) RETURNS text STABLE RETURN
    CASE WHEN written ~ '^ *- *$' THEN '0'
         WHEN written ~ '^\+[0-9 '']{7,}$' THEN NULL
         WHEN written ~ replace('^ *([-+]?#%?|\(#(%? *\)|\) *%)|#-) *$', '#', digits_shape())
         THEN CASE WHEN written ~ '^([ ]*[-(].*|.*- *)$' THEN '-' ELSE '' END
              || as_fraction(regexp_replace(written, '^[-+( ]+|-[ ]*$|[, '')]', '', 'g'))
    END;


-- A number in plain form, with every digit.
CREATE OR REPLACE FUNCTION autoprep.plain_number(cell text, decimal_mark text, currency text) RETURNS text VOLATILE RETURN
    CASE WHEN cell ~ '^-?[0-9]+$' OR (decimal_mark = '.' AND cell ~ '^-?[0-9]+\.[0-9]+$') THEN cell
         WHEN trimmed(cell) ~ ('^-?[0-9]+' || CASE decimal_mark WHEN '.' THEN '(\.[0-9]+)?$' ELSE '$' END) THEN trimmed(cell)
         WHEN present(cell) IS NOT NULL
         THEN coalesce(bare_number(with_decimal_point(replace(trimmed(cell), currency, ''), decimal_mark)),
                       misfit(cell, 'number'))
    END;


-- Stops at a fraction, which a cast would round.
CREATE OR REPLACE FUNCTION autoprep.plain_integer(cell text, decimal_mark text, currency text) RETURNS text VOLATILE RETURN
    CASE WHEN cell ~ '^-?[0-9]+$' THEN cell
         WHEN plain_number(cell, decimal_mark, currency) ~ '^.*[0-9][.eE].*$' THEN misfit(cell, 'whole number')
         ELSE plain_number(cell, decimal_mark, currency)
    END;


-- true or false. Other text stays as it is.
CREATE OR REPLACE FUNCTION autoprep.plain_boolean(cell text) RETURNS text STABLE RETURN
    CASE WHEN lower(trimmed(cell)) IN ('true', 'false') THEN lower(trimmed(cell))
         WHEN present(cell) IS NOT NULL THEN cell
    END;


-- A strptime pattern as to_timestamp spells it.
CREATE OR REPLACE FUNCTION autoprep.postgres_pattern(pattern text) RETURNS text STABLE RETURN
    replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(pattern,
        'T', '"T"'), '%Y', 'YYYY'), '%y', 'YY'), '%m', 'MM'), '%b', 'Mon'), '%d', 'DD'),
        '%H', 'HH24'), '%I', 'HH12'), '%M', 'MI'), '%S', 'SS'), '%p', 'AM');


-- A strptime pattern as a regular expression. The engines' own readers take 5/16/23 for the year 23.
CREATE OR REPLACE FUNCTION autoprep.pattern_shape(pattern text) RETURNS text STABLE RETURN
    '^' || regexp_replace(regexp_replace(regexp_replace(replace(replace(replace(replace(pattern,
        '%Y%m%d', '[0-9]{8}'), '.', '[.]'), '%Y', '[0-9]{4}'), '%b', '[A-Za-z]{3}'),
        '%[yMS]', '[0-9]{2}', 'g'), '%[mdHI]', '[0-9]{1,2}', 'g'), '%p', '[AaPp][Mm]') || '$';


-- Fails on a day that doesn't exist.
CREATE OR REPLACE FUNCTION autoprep.parsed_moment(cell text, pattern text) RETURNS timestamp STABLE RETURN
    CAST(to_timestamp(present(cell), postgres_pattern(pattern)) AS timestamp);


-- 2023-04-03 14:05:00. A year of two digits is one of 1950 to 2049.
CREATE OR REPLACE FUNCTION autoprep.moment_text(cell text, pattern text) RETURNS text STABLE RETURN
    CAST(CASE WHEN strpos(pattern, '%y') > 0 AND parsed_moment(cell, pattern) >= timestamp '2050-01-01'
              THEN parsed_moment(cell, pattern) - interval '100 years'
              ELSE parsed_moment(cell, pattern)
         END AS text);


-- 2023-04-03 14:05:00, or only the day if that is all there is.
CREATE OR REPLACE FUNCTION autoprep.plain_datetime(cell text, pattern text) RETURNS text VOLATILE RETURN
    CASE WHEN present(cell) IS NULL THEN NULL
         WHEN trimmed(cell) ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}( [0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?)?$' THEN trimmed(cell)
         WHEN trimmed(cell) ~ pattern_shape(pattern)
         THEN left(moment_text(cell, pattern), CASE strpos(pattern, '%M') WHEN 0 THEN 10 ELSE 19 END)
         ELSE misfit(cell, 'date and time')
    END;


-- 2023-04-03.
CREATE OR REPLACE FUNCTION autoprep.plain_date(cell text, pattern text) RETURNS text VOLATILE RETURN
    CASE WHEN present(cell) IS NULL THEN NULL
         WHEN trimmed(cell) ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}$' THEN trimmed(cell)
         WHEN trimmed(cell) ~ pattern_shape(pattern) THEN left(moment_text(cell, pattern), 10)
         ELSE misfit(cell, 'date')
    END;


-- 14:05:00.
CREATE OR REPLACE FUNCTION autoprep.plain_time(cell text, pattern text) RETURNS text VOLATILE RETURN
    CASE WHEN present(cell) IS NULL THEN NULL
         WHEN trimmed(cell) ~ '^[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?$' THEN trimmed(cell)
         WHEN trimmed(cell) ~ pattern_shape(pattern) THEN substr(moment_text(cell, pattern), 12, 8)
         ELSE misfit(cell, 'time')
    END;


-- Without white space and these marks at its ends; NULL if nothing is left.
CREATE OR REPLACE FUNCTION autoprep.list_item(piece text, marks text) RETURNS text STABLE RETURN
    nullif(trim(piece, marks || E' \t\n\f\r' || chr(11) || chr(160) || chr(12288)), '');


-- A list's items, or one NULL if it has none.
CREATE OR REPLACE FUNCTION autoprep.list_items(cell text, gap text, marks text) RETURNS text[] STABLE RETURN
    coalesce(nullif(array_remove(ARRAY(SELECT list_item(piece, marks) FROM string_to_table(cell, gap) AS piece), NULL), '{}'),
             '{NULL}');


-- 6e-05 written out.
CREATE OR REPLACE FUNCTION autoprep.without_exponent(digits text) RETURNS text STABLE RETURN
    CAST(CAST(digits AS numeric) AS text);


-- A fraction without the zeros at its end.
CREATE OR REPLACE FUNCTION autoprep.without_last_zeros(digits text) RETURNS text STABLE RETURN
    regexp_replace(digits, '(\.[0-9]*[1-9])0+$|\.0+$', '\1');


-- In lower case and Unicode normal form C.
CREATE OR REPLACE FUNCTION autoprep.lower_case(cell text) RETURNS text STABLE RETURN
    normalize(lower(cell COLLATE "und-x-icu"), NFC) COLLATE "default";


-- One spelling for each number, timestamp and word.
CREATE OR REPLACE FUNCTION autoprep.trimmed_key(cell text) RETURNS text STABLE RETURN
    CASE WHEN cell ~ '^-?0+(\.0+)?$' THEN '0'
         WHEN cell ~ '^-?[0-9]+((\.[0-9]+)?([eE][-+][0-9]{1,3})?|\.[0-9]+[eE][0-9]{1,3})$'
         THEN regexp_replace(without_last_zeros(without_exponent(cell)), '^(-?)0+([0-9])', '\1\2')
         WHEN cell ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?Z?$'
         THEN regexp_replace(without_last_zeros(translate(cell, 'TZ', ' ')), ' 00:00:00$', '')
         ELSE replace(replace(lower_case(cell), 'ß', 'ss'), 'ς', 'σ')
    END;


-- Equal for keys that differ only in case, outer white space, or the spelling of a number or date.
CREATE OR REPLACE FUNCTION autoprep.join_key(cell text) RETURNS text STABLE RETURN
    trimmed_key(trimmed(cell));
