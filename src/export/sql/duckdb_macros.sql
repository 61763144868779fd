-- The functions of functions.sql that DuckDB spells differently.


-- NULL for a cell that spells a missing value.
CREATE OR REPLACE MACRO unless_missing(cell, spellings) AS
    CASE WHEN NOT list_contains(spellings, trimmed(cell)) THEN cell END;


-- Fails on a day that doesn't exist.
CREATE OR REPLACE MACRO parsed_moment(cell, pattern) AS
    strptime(present(cell), coalesce(nullif(pattern, ''), '%Y'));


-- A list's items, or one NULL if it has none.
CREATE OR REPLACE MACRO list_items(cell, gap, marks) AS
    coalesce(nullif([list_item(piece, marks) FOR piece IN string_split(cell, gap) IF list_item(piece, marks) IS NOT NULL], []),
             [NULL]);


-- 6e-05 written out.
CREATE OR REPLACE MACRO without_exponent(digits) AS
    CASE WHEN strpos(lower(digits), 'e') = 0 OR abs(TRY_CAST(digits AS double)) < 1e-15 THEN digits
         ELSE coalesce(CAST(TRY_CAST(digits AS decimal(38, 19)) AS text), digits)
    END;


-- In lower case and Unicode normal form C.
CREATE OR REPLACE MACRO lower_case(cell) AS
    nfc_normalize(lower(replace(cell, 'İ', 'i' || chr(775))));
