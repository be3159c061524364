# Query time against the true distance, and against the edits of a probe.
plot_height = 2.2
