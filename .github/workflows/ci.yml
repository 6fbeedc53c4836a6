name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    name: ${{ github.event_name == 'schedule' && 'newest dependencies' || 'pinned dependencies' }}
    runs-on: ubuntu-latest
    # Debian, because Ubuntu offers Chromium only as a snap.
    container: python:3.11-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - name: Let git use a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE" && git config --global --add safe.directory "$GITHUB_WORKSPACE/.git"
      - name: Drop the pins, so that a new release that breaks the course is noticed
        if: github.event_name == 'schedule'
        run: echo "CONSTRAINTS=" >> "$GITHUB_ENV"
      - run: .ci/run
