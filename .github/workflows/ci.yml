name: CI
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: npm run upstream:fetch
      - run: npm test
        env:
          UCRI2_REQUIRE_SHARED: upstream
          UCRI2_ALL_SEEDS: 1
      - run: npm run lint
      - run: npm run typecheck
      - run: npm run upstream:diff
      - run: apt-get update && apt-get install -y chromium postgresql default-jdk-headless libjackson2-databind-java systemd jq nginx-light
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 8.0.x
        env:
          DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: 1
      - run: npm run test:postgres
      - run: npm run test:portability
