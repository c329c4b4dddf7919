name: Check the course

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      # Set it under Settings, Secrets and variables, Actions; see README.md.
      COURSEWORK_SOURCE: ${{ vars.COURSEWORK_SOURCE }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "${COURSEWORK_SOURCE:?set this variable to the address of coursework}"
      - run: coursework check . --junit reports/check.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: check
          path: reports/check.xml
