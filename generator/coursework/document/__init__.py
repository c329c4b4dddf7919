"""Templates to Markdown, and Markdown to a finished file."""
