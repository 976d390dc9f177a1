packages:
  - packages/*
# esbuild's binary arrives as an optional dependency; its install script is not needed.
ignoredBuiltDependencies:
  - esbuild
