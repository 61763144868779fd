autoprep:
  target: local
  outputs:
    local:
      type: duckdb
      path: project.duckdb
