# Build time in the upper row, and memory in the lower.
columns = panel_count / 2
left_margin = 0.8
