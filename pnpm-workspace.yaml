packages:
  - packages/*
  - test
# The tools of test/package.json serve the whole workspace.
publicHoistPattern:
  - "@biomejs/biome"
  - "delaunator"
  - "fast-check"
  - "playwright-core"
  - "geotiff"
  - "tsx"
  - "vitest"
# esbuild's binary arrives as an optional dependency; its install script is not needed.
ignoredBuiltDependencies:
  - esbuild
