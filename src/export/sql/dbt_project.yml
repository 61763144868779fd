name: autoprep
config-version: 2
require-dbt-version: ">=1.10.8"
profile: autoprep

on-run-start: "{{ create_functions() }}"

models:
  autoprep:
    +materialized: table
