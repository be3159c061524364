# Query time against the true distance, and against the edits of a probe.
panel_height = 3.2
