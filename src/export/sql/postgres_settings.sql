\set ON_ERROR_STOP on
\encoding UTF8
BEGIN;
SET LOCAL standard_conforming_strings = on;
SET LOCAL client_min_messages = warning;
SET LOCAL DateStyle = ISO;
SET LOCAL TimeZone = UTC;
CREATE SCHEMA IF NOT EXISTS autoprep;
CREATE SCHEMA IF NOT EXISTS joins;
CREATE SCHEMA IF NOT EXISTS typed;
SELECT current_schema() AS home \gset
SET LOCAL search_path = :"home", autoprep;
