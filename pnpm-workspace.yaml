packages:
  - packages/*
  - apps/*
  - bench
  - examples

# Its binary comes as an optional dependency, so the install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild

confirmModulesPurge: false
updateNotifier: false
