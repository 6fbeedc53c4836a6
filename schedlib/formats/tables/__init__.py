"""Instances as people keep them: in CSV, TSV and xlsx tables, and in JSON. `docs/formats.md` has the layouts."""
