# Query work and time against k, one curve per gamma.
panel_height = 3.1
