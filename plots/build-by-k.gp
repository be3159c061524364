# Build work, time and memory per symbol against k, one curve per gamma.
panel_height = 3.1
