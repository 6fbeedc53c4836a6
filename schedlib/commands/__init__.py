"""What serves all four problems: saving, templates, the stored studies, and a reader's copy of the course."""
