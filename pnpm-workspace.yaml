packages:
  - packages/*
  - tools

# These three keep the workspace usable with whichever pnpm a contributor has.
managePackageManagerVersions: false
pmOnFail: ignore
allowBuilds:
  esbuild: false
